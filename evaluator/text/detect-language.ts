import { chinese } from './languages/chinese.js';
import { english } from './languages/english.js';
import { japanese } from './languages/japanese.js';
import type { Language } from './languages/language.js';
import { languages } from './languages/languages.js';
import type { Term } from './term.js';
import { wordsOf } from './vocabulary.js';

const SAMPLE = 60;
const TELLING_LISTS = [
  'functionWords',
  'generalWords',
  'negations',
  'qualifiers',
  'and',
  'but',
  'links',
  'yes',
  'no',
  'numbers',
  'months',
  'weekdays',
  'denials',
] as const;

const NONE: Language[] = [];

let speakers: Map<string, Language[]> | undefined;

/** The language whose grammar words the opening of a text uses most. English where nothing shows. */
export function detectLanguage(text: string, terms: readonly Term[]): Language {
  const size = Math.min(terms.length, SAMPLE);
  let characters = 0;
  let englishWords = 0;
  for (let at = 0; at < size; at++) {
    const { word } = terms[at] as Term;
    if (word.character) characters++;
    // A currency is the same word in most languages.
    else if (word.listed && word.unit?.category !== 'money') englishWords++;
  }
  if (characters > englishWords) return /[\p{sc=Hiragana}\p{sc=Katakana}円]/u.test(text) ? japanese : chinese;
  if (englishWords * 2 > size) return english;

  const sample = terms.slice(0, size);
  speakers ??= listSpeakers();
  const votes = new Map<Language, number>();
  for (const { word } of sample) {
    for (const language of speakers.get(word.folded) ?? NONE) votes.set(language, (votes.get(language) ?? 0) + 1);
  }
  let best = english;
  let most = englishWords;
  for (const language of languages) {
    const count = votes.get(language) ?? 0;
    if (count > most && sample.some(({ word }) => showsLanguage(word.folded, word.listed, language)))
      [best, most] = [language, count];
  }
  return best;
}

const lookalikes = new Map<Language, Set<string>>();

function showsLanguage(word: string, isEnglish: boolean, language: Language): boolean {
  return !isEnglish && Boolean(speakers?.get(word)?.includes(language)) && !lookalikes.get(language)?.has(word);
}

function listSpeakers(): Map<string, Language[]> {
  const found = new Map<string, Language[]>();
  for (const language of languages.filter(({ endings }) => endings)) {
    // A group of units starts with the unit's English name.
    const lists = [...TELLING_LISTS.map((list) => language[list]), language.units?.replace(/(^|[,\n])\s*\w+/g, ' ')];
    for (const word of new Set(wordsOf(lists.join(' ').replace(/=\S+|,/g, ' ')))) {
      found.set(word, [...(found.get(word) ?? []), language]);
    }
    lookalikes.set(language, new Set(wordsOf(language.lookalikes)));
  }
  return found;
}
