import type { Language } from './languages/language.js';
import type { Sentence, Term } from './term.js';

const NAME_WEIGHT = 1.5;
const INITIAL_WEIGHT = 0.3;
/** A sentence's first word has a capital anyway; with one of these endings it is hardly a name. */
const COMMON_ENDING = /(?:s|ing|ed|ly|ion|ment|ity|ive|ful|able|al|ate|ure|ize|ise|ance|ence)$/;
const INLINE_CODE = /(?<!`)`[^`\n]{1,60}`(?!`)/g;
const PLACE_PREPOSITION = /^(?:in|aus|nach|herr|frau|dr)$/;

/** Marks the names of a sentence, which its capitals show. */
export function markNames(text: string, { terms }: Sentence, language: Language): void {
  let headingEnd: number | undefined;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index] as Term;
    const { word, previous, next } = term;
    if (word.address) setName(term);
    if (!word.capitalised || term.category || word.unit) continue;
    if (word.folded.length === 1) {
      // "plan B" and "vitamin A", but not "I", the article, or an initial.
      const isInitial = text[term.end] === '.' && next?.word.capitalised;
      if (isInitial) term.weight = INITIAL_WEIGHT;
      else if (word.folded !== 'i' && (previous ? text[term.start - 2] !== ':' : !word.role)) setName(term);
      continue;
    }
    if (word.role) continue;
    headingEnd ??= endOfHeading(text, terms);
    if (index < headingEnd) continue;
    const besideName = isCapitalisedWord(next) || (previous?.category === 'name' && isCapitalisedWord(previous));
    if (/^(?:herr|frau|senora?|sra?)$/.test(word.folded)) term.weight = INITIAL_WEIGHT;
    else if (word.general && !besideName && !isCapitalisedWord(previous)) continue;
    else if (word.capitals) setName(term);
    else if (language.capitalisesNouns) {
      if (!word.listed && (besideName || PLACE_PREPOSITION.test(previous?.word.folded ?? ''))) setName(term);
    } else if (previous && !opensQuotation(text, previous.end, term.start)) setName(term);
    else if (
      besideName
        ? !word.listed
        : !word.listed && ((!COMMON_ENDING.test(word.folded) && isSubject(term)) || isAllNames(terms))
    )
      setName(term);
  }
}

/** What is set as `code` must be spelt just so, like a name. */
export function markCode(text: string, terms: Term[]): void {
  let at = 0;
  for (const { index, 0: code } of text.matchAll(INLINE_CODE)) {
    for (; at < terms.length && (terms[at] as Term).start < index + code.length; at++) {
      const term = terms[at] as Term;
      if (term.start > index && term.weight > 0 && !term.category && !term.word.unit) setName(term);
    }
  }
}

function opensQuotation(text: string, from: number, to: number): boolean {
  return !(to === from + 1 && text.charCodeAt(from) === 0x20) && /[:"“]\W{0,3}$/.test(text.slice(from, to));
}

function setName(term: Term): void {
  // The last word of a name tells more than the first.
  const { previous } = term;
  if (previous?.category === 'name' && term.pause === 0 && term.word.folded.length > 1 && !term.word.listed)
    previous.weight = 1;
  term.category = 'name';
  term.weight = NAME_WEIGHT;
}

function isCapitalisedWord(term: Term | undefined): boolean {
  return term?.word.capitalised === true && !term.word.role && term.pause === 0;
}

/** It stands alone, or a verb follows: not an order such as "Rinse the filter". */
function isSubject({ next }: Term): boolean {
  return !next || /(?:s|ed|^wrote|^will|^had)$/.test(next.word.folded);
}

/** "Graz, Austria" */
function isAllNames(terms: Term[]): boolean {
  return terms.length > 1 && terms.length <= 4 && terms.every(({ word }) => word.capitalised || word.role === 'and');
}

/** The capitals of a label such as "Next Steps:" and of a Markdown heading mark no names. */
function endOfHeading(text: string, terms: Term[]): number {
  const start = terms[0]?.start ?? 0;
  if (text[start - 2] === '#') return terms.length;
  for (let index = 0; index < Math.min(terms.length, 5); index++) {
    const { end } = terms[index] as Term;
    if (text[end] === ':' || text.startsWith('**:', end)) return index + 1;
  }
  return 0;
}
