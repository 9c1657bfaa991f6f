import { stem } from 'porter2';
import { fold } from './fold.js';
import type { Language } from './languages/language.js';
import { type Meaning, readVocabulary } from './vocabulary.js';

/** A spelling and all that follows from it. Worked out once, and shared by every text that uses it. */
export interface Word extends Meaning {
  folded: string;
  root: string;
  key: string;
  weight: number;
  capitalised: boolean;
  /** All in capitals, as an acronym is. */
  capitals: boolean;
  /** One character of a script that is written without spaces. */
  character: boolean;
  listed: boolean;
  /** The listed phrases that start with it, longest first. */
  phrases?: { rest: string[]; joined: string }[];
  /** Its first and its last letters: words that share either may be forms of each other. */
  head: string;
  tail: string;
}

export type Lexicon = (spelling: string) => Word;

const GENERAL_WEIGHT = 0.3;
const PHRASE_WEIGHT = 1.3;
const UNIT_WEIGHT = 0.5;
/** Two characters make the usual Chinese or Japanese word. */
const HAN_WEIGHT = 0.55;
const HIRAGANA_WEIGHT = 0.15;
const MOST_WORDS = 50_000;
const LONGEST_WORD = 48;

const CHARACTERS = /^[\p{sc=Han}\p{sc=Hiragana}]/u;
const NEGATIVE_PREFIX = /^(?:un(?!der|i|ter|a$)|non)(?=.{4})/;

const lexicons = new Map<Language, Lexicon>();

export function lexiconOf(language: Language): Lexicon {
  let lexicon = lexicons.get(language);
  if (!lexicon) {
    lexicon = createLexicon(language);
    lexicons.set(language, lexicon);
  }
  return lexicon;
}

function createLexicon(language: Language): Lexicon {
  const { meaningOf, rootOf, listed } = readVocabulary(language);
  const phrases = phrasesByFirstWord(listed);
  const words = new Map<string, Word>();
  const prefixesDeny = language.name === 'English' || language.name === 'German';

  function describe(spelling: string): Word {
    const folded = fold(spelling.slice(0, LONGEST_WORD * 4)).replaceAll('.', /\d/.test(spelling) ? '.' : '');
    const capitalised = /^\p{Lu}/u.test(spelling);
    const capitals = capitalised && spelling.length > 1 && spelling === spelling.toUpperCase();
    let meaning = meaningOf(folded);
    if (capitals && folded === 'us') meaning = meaningOf('usa');
    else if (capitals && folded.length <= 3 && /^(?:it|who|sin|ms|hr)$/.test(folded))
      meaning = meaningOf(folded === 'hr' ? 'human_resources' : '');
    if (!meaning && prefixesDeny && NEGATIVE_PREFIX.test(folded)) {
      const affirmed = folded.replace(NEGATIVE_PREFIX, '');
      meaning = { key: meaningOf(affirmed)?.key ?? stem(affirmed), denial: 'word' };
    }
    // Every field is set, in one order, so that all words have one shape.
    return {
      folded,
      root: rootOf(folded),
      key: meaning?.key ?? stem(folded),
      weight: weigh(folded, meaning),
      capitalised,
      capitals,
      character: folded.length === 1 && CHARACTERS.test(folded),
      listed: meaning !== undefined,
      phrases: phrases.get(folded),
      head: folded.slice(0, /^\p{sc=Hangul}/u.test(folded) ? 2 : 3),
      tail: folded.slice(-4),
      role: meaning?.role,
      general: meaning?.general,
      qualifier: meaning?.qualifier,
      category: meaning?.category,
      denial: meaning?.denial,
      number: meaning?.number,
      multiplies: meaning?.multiplies,
      unit: meaning?.unit,
    };
  }

  return (spelling) => {
    let word = words.get(spelling);
    if (word) return word;
    if (spelling.length > LONGEST_WORD) return describe(spelling);
    // A slice keeps the whole text that it was cut from alive; a copy does not.
    const copy = ` ${spelling}`.slice(1);
    word = describe(copy);
    if (words.size >= MOST_WORDS) words.clear();
    words.set(copy, word);
    return word;
  };
}

function weigh(folded: string, meaning: Meaning | undefined): number {
  if (meaning?.role) return 0;
  if (meaning?.unit) return UNIT_WEIGHT;
  if (meaning?.general || meaning?.qualifier) return GENERAL_WEIGHT;
  if (!/[\p{L}\p{N}]/u.test(folded)) return 0;
  if (folded.length > 1) return folded.includes('_') && !meaning?.category ? PHRASE_WEIGHT : 1;
  return /\p{sc=Hiragana}/u.test(folded) ? HIRAGANA_WEIGHT : HAN_WEIGHT;
}

function phrasesByFirstWord(listed: string[]): Map<string, NonNullable<Word['phrases']>> {
  const phrases = new Map<string, NonNullable<Word['phrases']>>();
  for (const joined of new Set(listed)) {
    const [first = '', ...rest] = /[\p{sc=Han}\p{sc=Hiragana}]/u.test(joined) ? [...joined] : joined.split(/_|(?<=°)/);
    if (rest.length > 0) phrases.set(first, [...(phrases.get(first) ?? []), { rest, joined }]);
  }
  for (const starting of phrases.values()) starting.sort((a, b) => b.rest.length - a.rest.length);
  return phrases;
}
