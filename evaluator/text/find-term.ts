import { distance } from 'fastest-levenshtein';
import { isHangul, type Word } from './lexicon.js';
import type { Quantity, Term } from './term.js';
import type { TermIndex } from './term-index.js';

/** Where a text has a term, and how surely: 1 for the same word or value, less for a likeness, 0 for nothing. */
export interface Found {
  credit: number;
  places: readonly Term[];
}

const NOT_FOUND: Found = { credit: 0, places: [] };
const LIKENESS = 0.8;
const PART_OF_WORD = 0.6;
/** A Chinese or Japanese character without either of its neighbours is probably part of another word. */
const STRAY_CHARACTER = 0.5;
/** Conversions are rounded: 5 miles are "8 km". */
const CONVERSION_TOLERANCE = 0.02;
const APPROXIMATELY =
  /^(?:about|around|approximately|approx|roughly|nearly|almost|some|etwa|rund|ca|circa|unos|aproximadamente|约|大约|約)$/;
/** "On weekdays" is "Monday to Friday". */
const WORKING_WEEK = new Map([
  ['weekday', 'weekday:5'],
  ['weekday:1', 'weekday'],
  ['weekday:5', 'weekday'],
]);
const OPPOSING_PREFIX = /^(?:in|im|il|ir|un|non|dis|de|anti|fe|a|ab|mis|sub|pre|post)$/;

export function findTerm(term: Term, text: TermIndex): Found {
  if (term.quantity) return findQuantity(term, term.quantity, text);
  if (term.weight === 0) return text.keys.has(term.key) ? { credit: 1, places: [] } : NOT_FOUND;
  const places = text.withKey(term.key);
  if (places.length === 0) return term.word.character ? NOT_FOUND : findLikeness(term, text);
  return { credit: term.word.character && isStray(term, places) ? STRAY_CHARACTER : 1, places };
}

function isStray({ previous, next }: Term, places: readonly Term[]): boolean {
  const [before, after] = [previous, next].map((term) =>
    term?.word.character && term.weight > 0 ? term.key : undefined,
  );
  if (!before && !after) return false;
  return !places.some((place) => (before && place.previous?.key === before) || (after && place.next?.key === after));
}

function findQuantity(term: Term, quantity: Quantity, text: TermIndex): Found {
  const same = text.withKey(term.key).filter((place) => unitsAgree(quantity, place.quantity));
  if (same.length > 0) return { credit: 1, places: same };
  const kin = text.inCategory(term.category ?? '');
  const converted = kin.filter((place) => isConversion(quantity, place.quantity));
  if (converted.length > 0) return { credit: 1, places: converted };
  const rounded = kin.filter((place) => isRounding(term, place) || isRounding(place, term));
  if (rounded.length > 0) return { credit: LIKENESS, places: rounded };
  // "a year" for "1 year" or "12 months"
  const bare = (unit: Term): boolean =>
    !unit.previous?.quantity && /^(?:an?|eine?[nmr]?|una?)$/.test(unit.previous?.word.folded ?? '');
  const name =
    quantity.unit?.name === 'month' && quantity.value === 12
      ? 'year'
      : quantity.value === 1
        ? quantity.unit?.name
        : undefined;
  const single = name ? text.withKey(name).filter(bare) : quantity.value === 1 ? text.withKey('onc') : [];
  return single.length > 0 ? { credit: 1, places: single } : NOT_FOUND;
}

function unitsAgree(a: Quantity, b: Quantity | undefined): boolean {
  if (a.minutes !== undefined && b?.minutes !== undefined) return a.minutes === b.minutes;
  if (!a.unit || !b?.unit || a.unit === b.unit) return true;
  return a.unit.category === b.unit.category && Boolean(a.unit.vague || b.unit.vague);
}

export function isConversion(a: Quantity, b: Quantity | undefined): boolean {
  if (!a.unit || !b?.unit || a.unit === b.unit) return false;
  if (a.unit.name === 'fahrenheit' && b.unit.name === 'celsius') return isConversion(b, a);
  if (a.unit.name === 'celsius' && b.unit.name === 'fahrenheit')
    return Math.abs(a.value * 1.8 + 32 - b.value) <= 1 + Math.abs(b.value) * CONVERSION_TOLERANCE;
  if (a.unit.name === 'cent' || b.unit.name === 'cent') {
    const [cents, whole] = a.unit.name === 'cent' ? [a, b] : [b, a];
    return whole.unit?.category === 'money' && cents.value === Math.round(whole.value * 100);
  }
  if (!a.unit.size || !b.unit.size) return false;
  return Math.abs((a.value * a.unit.size) / (b.value * b.unit.size) - 1) <= CONVERSION_TOLERANCE;
}

/** "about 4,000" for 3,960, and 3.14 for 3.1416. */
function isRounding(round: Term, exact: Term): boolean {
  const [a, b] = [round.quantity, exact.quantity];
  if (!a || !b || !unitsAgree(a, b) || /^(?:year|day|clock)$/.test(round.category ?? '')) return false;
  const [mantissa = ''] = Math.abs(a.value).toExponential().split('e');
  const figures = mantissa.replace('.', '').length;
  if (Number(b.value.toPrecision(figures)) !== a.value || Math.abs(a.value / b.value - 1) > 0.1) return false;
  const before = round.previous?.word.unit ? round.previous.previous : round.previous;
  return (
    APPROXIMATELY.test(before?.word.folded ?? '') || (figures >= 2 && (a.value >= 1e6 || !Number.isInteger(b.value)))
  );
}

function findLikeness(term: Term, text: TermIndex): Found {
  const { word } = term;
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
