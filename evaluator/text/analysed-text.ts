import { detectLanguage } from './detect-language.js';
import { english } from './languages/english.js';
import type { Language } from './languages/language.js';
import { lexiconOf } from './lexicon.js';
import { markCode, markNames } from './names.js';
import { dropListMarkers, joinPhrases } from './phrases.js';
import { scan } from './scan.js';
import { Pause, type Sentence, type Term } from './term.js';
import { TermIndex } from './term-index.js';
import { readValues } from './values.js';

export type { Term } from './term.js';

/** A text read into sentences, clauses and terms, with a way to look its terms up. */
export class AnalysedText extends TermIndex {
  private readonly derived: [unknown, unknown][] = [];

  constructor(
    readonly text: string,
    readonly language: Language,
    readonly sentences: Sentence[],
    terms: Term[],
  ) {
    super(terms);
  }

  /** What `derive` makes of this text, worked out once. */
  once<T>(derive: (text: AnalysedText) => T): T {
    for (const [by, result] of this.derived) if (by === derive) return result as T;
    const result = derive(this);
    this.derived.push([derive, result]);
    return result;
  }

  /** The exact words from one term to another, with the punctuation that clings to them. */
  quote(terms: readonly Term[]): string {
    const [first, last] = [terms[0], terms.at(-1)];
    if (!first || !last) return '';
    const opening = /[¿¡"“「(]{0,2}[-−]?$/.exec(this.text.slice(Math.max(0, first.start - 2), first.start))?.[0] ?? '';
    const closing = /^["”」)]{0,2}(?:[.!?。！？]["”」)]?)?/.exec(this.text.slice(last.end, last.end + 4))?.[0] ?? '';
    const words = this.text.slice(first.start - opening.length, last.end + closing.length);
    if (!words.includes('**')) return words;
    // Bold that closes inside the words opened just before them, and the other way round.
    const opened = first.start >= 2 && this.text.startsWith('**', first.start - 2) ? `**${words}` : words;
    const isLeftOpen = opened.split('**').length % 2 === 0 && this.text.startsWith('**', last.end + closing.length);
    return isLeftOpen ? `${opened}**` : opened;
  }
}

/** Enough for the texts of a run. More costs the garbage collector more than it saves. */
const REMEMBERED_CHARACTERS = 16_000;

let recent = new Map<string, AnalysedText>();
let older = new Map<string, AnalysedText>();
let recentCharacters = 0;

/** Remembers recent texts, so that the metrics of a run and its root cause share the work. */
export function analyse(text: string): AnalysedText {
  let analysed = recent.get(text);
  if (analysed) return analysed;
  analysed = older.get(text) ?? read(text);
  if (recentCharacters > REMEMBERED_CHARACTERS && recent.size >= 16)
    [older, recent, recentCharacters] = [recent, new Map(), 0];
  recent.set(text, analysed);
  recentCharacters += text.length + 16;
  return analysed;
}

function read(text: string): AnalysedText {
  let scanned = scan(text, lexiconOf(english));
  const language = detectLanguage(text, scanned);
  const lexicon = lexiconOf(language);
  if (language !== english) scanned = scan(text, lexicon);
  const terms = readValues(text, joinPhrases(dropListMarkers(text, scanned), lexicon), language);
  const sentences = group(terms, language);
  for (const sentence of sentences) markNames(text, sentence, language);
  if (text.includes('`')) markCode(text, terms);
  return new AnalysedText(text, language, sentences, terms);
}

/** Text with no punctuation is cut at these lengths, which keeps every comparison of two clauses cheap. */
const LONGEST_SENTENCE = 150;
const LONGEST_CLAUSE = 40;

function group(terms: Term[], { negatesBackwards = false }: Language): Sentence[] {
  const sentences: Sentence[] = [];
  for (let start = 0, end = 1; start < terms.length; start = end++) {
    while (end < terms.length && terms[end]?.pause !== Pause.sentence && end - start < LONGEST_SENTENCE) end++;
    const sentence: Sentence = { terms: terms.slice(start, end), clauses: [], negatesBackwards };
    splitClauses(sentence);
    sentences.push(sentence);
  }
  return sentences;
}

function splitClauses(sentence: Sentence): void {
  const { terms } = sentence;
  for (let start = 0, end = 1; start < terms.length; start = end++) {
    while (end < terms.length && !opensClause(terms[end] as Term) && end - start < LONGEST_CLAUSE) end++;
    const clause = { terms: end - start === terms.length ? terms : terms.slice(start, end), sentence };
    sentence.clauses.push(clause);
    for (let at = start; at < end; at++) {
      const term = terms[at] as Term;
      term.clause = clause;
      if (at > 0) term.previous = terms[at - 1];
      if (at + 1 < terms.length) term.next = terms[at + 1];
    }
  }
}

function opensClause({ pause, word: { role } }: Term): boolean {
  return pause !== Pause.none || role === 'and' || role === 'but' || role === 'link';
}
