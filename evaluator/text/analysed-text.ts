import { stem } from 'porter2';
import { isStopWord } from './stop-words.js';

export interface Term {
  /** Equal for two spellings of one word or value. */
  key: string;
  /** How much it says, from 0 for a function word. */
  weight: number;
}

export interface AnalysedText {
  text: string;
  terms: Term[];
  /** The keys of its terms. */
  keys: ReadonlySet<string>;
}

const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}]+/gu;
const recent = new Map<string, AnalysedText>();

/** Remembers recent texts, so that the metrics of a run share the work. */
export function analyse(text: string): AnalysedText {
  const known = recent.get(text);
  if (known) return known;
  const words = text.normalize('NFKC').toLowerCase().match(WORD) ?? [];
  const terms = words.map((word) => ({ key: stem(word), weight: isStopWord(word) ? 0 : 1 }));
  const analysed = { text, terms, keys: new Set(terms.map((term) => term.key)) };
  if (recent.size >= 256) recent.clear();
  recent.set(text, analysed);
  return analysed;
}
