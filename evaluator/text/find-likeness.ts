import { distance } from 'fastest-levenshtein';
import { type Found, LIKENESS, NOT_FOUND } from './found.js';
import { isHangul, type Word } from './lexicon.js';
import type { Term } from './term.js';
import type { TermIndex } from './term-index.js';

const PART_OF_WORD = 0.6;
/** "On weekdays" is "Monday to Friday". */
const WORKING_WEEK = new Map([
  ['weekday', 'weekday:5'],
  ['weekday:1', 'weekday'],
  ['weekday:5', 'weekday'],
]);
const OPPOSING_PREFIX = /^(?:in|im|il|ir|un|non|dis|de|anti|fe|a|ab|mis|sub|pre|post)$/;

/** Finds a word whose key the text lacks: as an acronym, another inflection, or a part of a compound. */
export function findLikeness(term: Term, text: TermIndex): Found {
  const { word } = term;
  if (word.address) return NOT_FOUND;
  const week = text.withKey(WORKING_WEEK.get(term.key) ?? '');
  if (week.length > 0) return { credit: 1, places: week };
  if (word.capitals && word.folded.length <= 5) {
    const spelt = text.inCategory('name').filter((place) => initialsFrom(place, word.folded.length) === word.folded);
    if (spelt.length > 0) return { credit: 1, places: spelt };
  }
  let found = term.category === 'name' ? findAcronym(term, text) : NOT_FOUND;
  let parts = 0;
  for (const letters of [word.head, word.tail]) {
    let longestPart = 0;
    for (const place of text.withLetters(letters)) {
      if (place.category && place.category === term.category && place.category !== 'name') continue;
      const share = shareOfCompound(place.word, word);
      longestPart = Math.max(longestPart, share);
      const credit = Math.max(
        likeness(word, place.word),
        share > 0 ? Math.min(1, Math.max(share, PART_OF_WORD) + parts) : 0,
      );
      if (credit > found.credit) found = { credit, places: text.withKey(place.key) };
    }
    parts = longestPart;
  }
  return found;
}

/** Inflections that the stemmer misses, slips of spelling, and a word inside a compound. */
function likeness(word: Word, other: Word): number {
  const [a, b] = [word.folded, other.folded];
  if (a === b || word.root === other.root || word.root === b || a === other.root) return 1;
  if (shareOfCompound(word, other) > 0) return LIKENESS;
  const shorter = Math.min(a.length, b.length);
  if (shorter < 5 || a[0] !== b[0] || a.endsWith('less') !== b.endsWith('less')) return 0;
  if (/[\d@]/.test(a)) return 0;
  let shared = 0;
  while (shared < shorter && a[shared] === b[shared]) shared++;
  if (shared >= 5 && shared >= 0.75 * shorter) return LIKENESS;
  return Math.max(a.length, b.length) >= 6 && Math.abs(a.length - b.length) <= 1 && distance(a, b) === 1 ? LIKENESS : 0;
}

/** How much of a longer word a word makes up, where it is its start or its end. */
function shareOfCompound(part: Word, whole: Word): number {
  const [piece, long] = [part.folded, whole.folded];
  if (
    piece.length >= long.length ||
    piece.charCodeAt(piece.length - 1) <= 57 ||
    piece.length < (isHangul(piece) ? 2 : 4)
  )
    return 0;
  const starts = long.startsWith(piece) ? !long.endsWith('less') : part.root.length >= 5 && long.startsWith(part.root);
  const ends =
    long.endsWith(piece) && long.length - piece.length >= 3 && !OPPOSING_PREFIX.test(long.slice(0, -piece.length));
  return starts || ends ? piece.length / long.length : 0;
}

/** The initials of a run of names, passing over "of" and the like. */
function initialsFrom(first: Term, count: number): string {
  let initials = '';
  for (let term: Term | undefined = first; term && initials.length < count; term = term.next) {
    if (term.category === 'name') initials += term.word.folded[0];
    else if (!term.word.role) break;
  }
  return initials;
}

function findAcronym(term: Term, text: TermIndex): Found {
  let first = term;
  for (let steps = 0; steps < 5; steps++) {
    const before = first.previous?.word.role ? first.previous.previous : first.previous;
    if (before?.category !== 'name') break;
    first = before;
  }
  const places = text.withKey(initialsFrom(first, 5).toLowerCase()).filter((place) => place.word.capitals);
  return places.length > 0 ? { credit: 1, places } : NOT_FOUND;
}
