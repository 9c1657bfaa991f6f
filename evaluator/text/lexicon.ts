import { stem } from 'porter2';
import { fold } from './fold.js';
import type { Language } from './languages/language.js';
import { type Meaning, readVocabulary } from './vocabulary.js';

/** A spelling and all that follows from it. Worked out once, and shared by every text that uses it. */
export interface Word extends Meaning {
  spelling: string;
  /** Of the spelling. */
  length: number;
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
  /** An email address. */
  address: boolean;
  /** The listed phrases that start with it, by their second word, longest first. */
  phrases?: Map<string, Phrase[]>;
  /** It starts with a digit. */
  digits: boolean;
  /** Hashes of its first and its last letters: words that share either may be forms of each other. */
  head: number;
  tail: number;
}

export interface Phrase {
  /** Its words after the first. */
  rest: string[];
  joined: string;
}

/** The word that a text, or a part of it, spells. */
export type Lexicon = (text: string, start?: number, end?: number) => Word;

const GENERAL_WEIGHT = 0.3;
const PHRASE_WEIGHT = 1.3;
const UNIT_WEIGHT = 0.5;
/** Two characters make the usual Chinese or Japanese word. */
const HAN_WEIGHT = 0.55;
const HIRAGANA_WEIGHT = 0.15;
const MOST_WORDS = 50_000;
const SLOTS = 1 << 14;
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
  const slots = new Array<Word | undefined>(SLOTS).fill(undefined);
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
    // Every field is set, in one order, so that all words have one shape. Those read for every term stand together.
    return {
      length: spelling.length,
      key: meaning?.key ?? stem(folded),
      weight: weigh(folded, meaning),
      category: meaning?.category,
      role: meaning?.role,
      digits: /^\p{Nd}/u.test(folded),
      phrases: phrases.get(folded),
      number: meaning?.number,
      unit: meaning?.unit,
      capitalised,
      address: folded.length > 8 && folded.includes('@'),
      folded,
      character: folded.length === 1 && CHARACTERS.test(folded),
      head: hashOf(folded, 0, Math.min(folded.length, isHangul(folded) ? 2 : 3)),
      tail: hashOf(folded, Math.max(0, folded.length - 4), folded.length),
      listed: meaning !== undefined,
      denial: meaning?.denial,
      spelling,
      root: rootOf(folded),
      capitals,
      general: meaning?.general,
      qualifier: meaning?.qualifier,
      multiplies: meaning?.multiplies,
    };
  }

  // Looking a word up by its place in the text spares cutting it out, which costs more.
  return (text, start = 0, end = text.length) => {
    const slot = hashOf(text, start, end) & (SLOTS - 1);
    const known = slots[slot];
    if (known?.length === end - start && isAt(known.spelling, text, start)) return known;
    if (end - start > LONGEST_WORD) return describe(text.slice(start, end));
    // A slice keeps the whole text that it was cut from alive; a copy does not.
    const spelling = ` ${text.slice(start, end)}`.slice(1);
    if (words.size >= MOST_WORDS) words.clear();
    const word = words.get(spelling) ?? describe(spelling);
    words.set(spelling, word);
    slots[slot] = word;
    return word;
  };
}

/** A Korean word is short: two syllables are a whole noun. */
export function isHangul(word: string): boolean {
  const code = word.charCodeAt(0);
  return code >= 0xac00 && code <= 0xd7a3;
}

function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
  return (hash >>> 3) ^ (hash >>> 17);
}

function isAt(spelling: string, text: string, start: number): boolean {
  for (let at = 0; at < spelling.length; at++)
    if (spelling.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}

function weigh(folded: string, meaning: Meaning | undefined): number {
  if (meaning?.role) return 0;
  if (meaning?.unit) return UNIT_WEIGHT;
  if (meaning?.general || meaning?.qualifier) return GENERAL_WEIGHT;
  if (!/[\p{L}\p{N}]/u.test(folded)) return 0;
  if (folded.length > 1) return folded.includes('_') && !meaning?.category ? PHRASE_WEIGHT : 1;
  return /\p{sc=Hiragana}/u.test(folded) ? HIRAGANA_WEIGHT : HAN_WEIGHT;
}

function phrasesByFirstWord(listed: string[]): Map<string, Map<string, Phrase[]>> {
  const phrases = new Map<string, Map<string, Phrase[]>>();
  for (const joined of new Set(listed)) {
    const [first = '', ...rest] = /[\p{sc=Han}\p{sc=Hiragana}]/u.test(joined) ? [...joined] : joined.split(/_|(?<=°)/);
    if (rest[0] === undefined) continue;
    const bySecond = phrases.get(first) ?? new Map<string, Phrase[]>();
    const alike = [...(bySecond.get(rest[0]) ?? []), { rest, joined }].sort((a, b) => b.rest.length - a.rest.length);
    phrases.set(first, bySecond.set(rest[0], alike));
  }
  return phrases;
}
