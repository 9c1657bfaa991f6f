import { stem } from 'porter2';
import { fold } from './fold.js';
import type { Language } from './languages/language.js';
import { UNIT_SYMBOLS, type Unit, units } from './units.js';

export type Role = 'function' | 'negation' | 'and' | 'but' | 'link';

/** What a language's lists say of a word. */
export interface Meaning {
  /** Shared by the words of a group. */
  key?: string;
  role?: Role;
  general?: boolean;
  qualifier?: boolean;
  /** Words of one category with different keys exclude each other. */
  category?: string;
  /** It denies its key. A `ban` denies the rest of its clause too. */
  denial?: 'word' | 'ban';
  number?: number;
  multiplies?: boolean;
  unit?: Unit;
}

export interface Vocabulary {
  /** The word without its ending. */
  rootOf(word: string): string;
  /** What is known of a folded word, or of a phrase joined by `_`. */
  meaningOf(word: string): Meaning | undefined;
  /** Every word and phrase that is listed. */
  listed: string[];
}

export const wordsOf = (list = ''): string[] => fold(list).split(/\s+/).filter(Boolean);
const groupsOf = (list = ''): string[][] =>
  list
    .split(/[,\n]/)
    .map(wordsOf)
    .filter((group) => group.length > 0);
const linesOf = (list = ''): string[][][] => list.split('\n').map(groupsOf);

/** Turns a language's lists into a look-up. Grammar words are found as spelt, the rest in any inflection. */
export function readVocabulary(language: Language): Vocabulary {
  const { endings } = language;
  const rootOf = (word: string): string => {
    if (!endings) return stem(word);
    const root = word.replace(endings, '');
    return root.length < 3 ? word : root;
  };
  const spelt = new Map<string, Meaning>();
  const inflected = new Map<string, Meaning>();
  const listed: string[] = [];
  const add = (table: Map<string, Meaning>, words: string[], meaning: Meaning): void => {
    for (const word of words) {
      const entry = table === spelt ? word : rootOf(word);
      table.set(entry, { ...table.get(entry), ...meaning });
      listed.push(word);
    }
  };
  const keyOf = ([first = '']: string[]): string => inflected.get(rootOf(first))?.key ?? stem(first);

  const generalWords = new Set(wordsOf(language.generalWords));
  add(inflected, [...generalWords], { general: true });
  add(inflected, wordsOf(language.qualifiers), { qualifier: true });
  for (const group of groupsOf(language.synonyms)) add(inflected, group, { key: keyOf(group) });
  for (const line of linesOf(language.contrasts)) {
    for (const group of line) add(inflected, group, { key: keyOf(group), category: `contrast:${line[0]?.[0]}` });
  }
  linesOf(language.denials).forEach(([affirming = [], denying = []], line) => {
    const key = keyOf(affirming);
    const general = line === 0 ? { general: true } : {};
    add(inflected, affirming, { key, ...general });
    // As spelt where a stem would confuse the two sides, or catch a word that is neither.
    add(
      line === 0 || endings ? inflected : spelt,
      denying.flatMap(line === 0 || endings ? (word) => word : regularForms),
      {
        key,
        denial: line === 0 ? 'ban' : 'word',
        ...general,
      },
    );
  });
  for (const group of groupsOf(`${UNIT_SYMBOLS}\n${language.units ?? ''}`)) {
    const [name = '', ...spellings] = group;
    add(spelt, endings ? spellings : group, { key: name, unit: units.get(name) });
  }
  for (const category of ['month', 'weekday'] as const) {
    groupsOf(language[`${category}s`]).forEach((group, index) => {
      add(category === 'month' ? spelt : inflected, group, { key: `${category}:${index + 1}`, category });
    });
  }
  for (const entry of wordsOf(language.numbers)) {
    const [word = '', value = ''] = entry.split('=');
    add(spelt, [word], { number: Number(value.replace('x', '')), multiplies: value.startsWith('x') });
  }
  add(spelt, wordsOf(language.functionWords), { role: 'function' });
  add(spelt, wordsOf(language.links), { role: 'link' });
  add(spelt, wordsOf(language.and), { role: 'and' });
  add(spelt, wordsOf(language.but), { role: 'but' });
  add(spelt, wordsOf(language.negations), { role: 'negation', key: 'not' });

  const meaningOf = (word: string): Meaning | undefined => {
    const known = spelt.get(word) ?? inflected.get(rootOf(word));
    if (known) return known.general && !endings && isDoer(word, generalWords) ? { ...known, general: false } : known;
    const number = language.compoundNumber?.(word, (part) => spelt.get(part)?.number);
    return number === undefined ? undefined : { number };
  };
  return { rootOf, meaningOf, listed };
}

/** "Contain" says little, but a container is a thing. */
function isDoer(word: string, generalWords: Set<string>): boolean {
  return /[eo]rs?$/.test(word) && !generalWords.has(word.replace(/s$/, ''));
}

function regularForms(word: string): string[] {
  return [word, `${word}s`, `${word.replace(/e$/, '').replace(/y$/, 'i')}ed`];
}
