import type { Lexicon, Phrase } from './lexicon.js';
import { Pause, type Term, termOf } from './term.js';

/** Makes one term of each phrase that the language lists, such as "at least". */
export function joinPhrases(terms: Term[], lexicon: Lexicon): Term[] {
  let kept = 0;
  for (let at = 0; at < terms.length; at++) {
    const term = terms[at] as Term;
    const phrase =
      term.word.length === 3 && term.word.folded === 'non' ? prefixed(term, terms[at + 1]) : phraseAt(terms, at);
    if (phrase) at += phrase.rest.length;
    terms[kept++] = phrase ? termOf(lexicon(phrase.joined), term.start, (terms[at] as Term).end, term.pause) : term;
  }
  if (kept < terms.length) terms.length = kept;
  return terms;
}

function phraseAt(terms: Term[], at: number): Phrase | undefined {
  const { phrases } = (terms[at] as Term).word;
  if (!phrases || at + 1 === terms.length) return undefined;
  return phrases.get((terms[at + 1] as Term).word.folded)?.find(({ rest }) => continuesWith(terms, at + 1, rest));
}

/** "non-refundable" is one word. */
function prefixed(prefix: Term, word: Term | undefined): Phrase | undefined {
  if (prefix.word.role || word?.start !== prefix.end + 1 || word.word.folded.length < 4) return undefined;
  return { rest: [word.word.folded], joined: `non${word.word.folded}` };
}

function continuesWith(terms: Term[], from: number, words: string[]): boolean {
  for (let offset = 0; offset < words.length; offset++) {
    const term = terms[from + offset];
    if (!term || term.word.folded !== words[offset] || term.pause !== Pause.none) return false;
  }
  return true;
}

/** Drops the numbers of a numbered list, which are no values, and starts a sentence at each. */
export function dropListMarkers(text: string, terms: Term[]): Term[] {
  if (!/[\d０-９][.)、]/.test(text)) return terms;
  let last = 0;
  return terms.filter((term, index) => {
    if (!term.word.digits) return true;
    const closer = text[term.end];
    if ((closer !== '.' && closer !== ')' && closer !== '、') || term.end - term.start > 2) return true;
    const number = Number(term.word.folded);
    const next = terms[index + 1];
    if (!next || !(number >= 1) || (closer === '.' && next.category === 'month')) return true;
    const before = text.slice(Math.max(0, term.start - 6), term.start);
    const opensLine = /\n[ \t*#]*$/.test(before);
    const inOrder =
      (number === 1 || number === last + 1) &&
      (term.pause >= Pause.semicolon || /[:：]\s*\(?$/.test(before) || (number > 1 && term.pause > Pause.none));
    if (!opensLine && !inOrder) return true;
    last = number;
    next.pause = Pause.sentence;
    return false;
  });
}
