import type { Word } from './lexicon.js';
import type { Unit } from './units.js';

/** How strongly the punctuation before a term parts it from the one before. */
export const Pause = { none: 0, comma: 1, aside: 2, semicolon: 3, sentence: 4 } as const;

export interface Quantity {
  value: number;
  unit?: Unit;
  /** For a time of day whose half of the day is known: the minutes since midnight. */
  minutes?: number;
  /** Written in words and with no unit, as in "one way" or "three steps": often not a value at all. */
  loose: boolean;
}

/** A word, phrase or value at its place in a text. */
export interface Term {
  word: Word;
  /** Equal for the inflections and synonyms of a word, and for the spellings of a value. */
  key: string;
  /** How much it says: 0 for a function word, 1 for an ordinary word, more for a name or a value. */
  weight: number;
  start: number;
  end: number;
  pause: number;
  /** Terms of one category with different keys exclude each other: `name`, `month`, `money` and so on. */
  category: string | undefined;
  quantity: Quantity | undefined;
  previous: Term | undefined;
  next: Term | undefined;
  clause: Clause;
}

export interface Clause {
  terms: Term[];
  sentence: Sentence;
}

export interface Sentence {
  terms: Term[];
  clauses: Clause[];
  negatesBackwards: boolean;
}

const UNPLACED: Clause = { terms: [], sentence: { terms: [], clauses: [], negatesBackwards: false } };

export function termOf(word: Word, start: number, end: number, pause: number): Term {
  const { key, weight, category } = word;
  return {
    word,
    key,
    weight,
    start,
    end,
    pause,
    category,
    quantity: undefined,
    previous: undefined,
    next: undefined,
    clause: UNPLACED,
  };
}

export function weightOf(terms: readonly Term[]): number {
  let weight = 0;
  for (const term of terms) weight += term.weight;
  return weight;
}

/** Text with a smaller share of function words is data, such as JSON. */
export const PROSE = 0.15;

export function grammarWords(terms: readonly Term[]): number {
  return terms.filter(({ word }) => word.role).length;
}
