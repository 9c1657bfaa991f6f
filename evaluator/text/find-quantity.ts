import { type Found, LIKENESS, NOT_FOUND } from './found.js';
import { yearsWithin } from './periods.js';
import { Pause, type Quantity, type Term } from './term.js';
import type { TermIndex } from './term-index.js';
import { type Unit, units } from './units.js';

/** Conversions are rounded: 5 miles are "8 km". */
const CONVERSION_TOLERANCE = 0.02;
const DURATIONS = [...units.values()].filter(({ category }) => category === 'duration');
const ONE = /^(?:an?|eine?[nmr]?|una?)$/;
const MORE_THAN = /^(?:more_than|over)$/;
const APPROXIMATELY =
  /^(?:about|around|approximately|approx|roughly|nearly|almost|some|etwa|rund|ca|circa|unos|aproximadamente|约|大约|約)$/;

/** Finds the same value, in any spelling or unit, or a rounding of it. */
export function findQuantity(term: Term, quantity: Quantity, text: TermIndex): Found {
  const same = text
    .withKey(term.key)
    .filter((place) => unitsAgree(quantity, place.quantity) && !areOtherVersions(term, place));
  if (same.length > 0) return { credit: 1, places: same };
  const kin = text.inCategory(term.category ?? '');
  const converted = kin.filter((place) => isConversion(quantity, place.quantity));
  if (converted.length > 0) return { credit: 1, places: converted };
  const rounded = kin.filter((place) => isRounding(term, place) || isRounding(place, term) || isJustBelow(term, place));
  if (rounded.length > 0) return { credit: LIKENESS, places: rounded };
  const years = yearsWithin(term, text);
  if (years.length > 0) return { credit: LIKENESS, places: years };
  const single = quantity.unit ? singleUnits(quantity, text) : quantity.value === 1 ? text.withKey('onc') : [];
  return single.length > 0 ? { credit: 1, places: single } : NOT_FOUND;
}

/** "a year" for "1 year" or "12 months", and "a week" for "7 days". */
function singleUnits(quantity: Quantity, text: TermIndex): Term[] {
  const isOne = (unit: Unit): boolean =>
    unit === quantity.unit ? quantity.value === 1 : isConversion(quantity, { value: 1, unit, loose: false });
  const candidates = quantity.unit?.category === 'duration' ? DURATIONS : [quantity.unit as Unit];
  const unit = candidates.find(isOne);
  return unit ? text.withKey(unit.name).filter(isSingle) : [];
}

/** "a month", and not "a monthly fee". */
function isSingle({ word, previous }: Term): boolean {
  return ONE.test(previous?.word.folded ?? '') && !/(?:ly|al)$/.test(word.folded);
}

/** Python 3.10 is neither 3.1 nor roughly 3.12. */
function areOtherVersions(a: Term, b: Term): boolean {
  if (a.word === b.word || !(isVersion(a) || isVersion(b))) return false;
  return a.word.folded.replace(/\.0$/, '') !== b.word.folded.replace(/\.0$/, '');
}

function isVersion({ word, category, previous, pause }: Term): boolean {
  if (category !== 'number' || pause !== Pause.none || !previous || !/^\d+\.\d+$/.test(word.folded)) return false;
  return (previous.word.capitalised && !previous.word.listed) || /^(?:v|version|release)$/.test(previous.word.folded);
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
    return whole.unit?.category === 'money' && Math.abs(cents.value - whole.value * 100) < 1e-6;
  }
  if (!a.unit.size || !b.unit.size) return false;
  return Math.abs((a.value * a.unit.size) / (b.value * b.unit.size) - 1) <= CONVERSION_TOLERANCE;
}

/** "more than 2,500 shops" for 2,634. A sum or a time after "over" is more often a rule's limit, which is exact. */
function isJustBelow({ quantity: round, previous, category }: Term, exact: Term): boolean {
  if (!round || !exact.quantity || category !== 'number' || round.value % 10 !== 0) return false;
  const ratio = exact.quantity.value / round.value;
  return (
    ratio > 1 &&
    ratio <= 1.2 &&
    MORE_THAN.test(previous?.word.folded ?? '') &&
    !exact.previous?.word.qualifier &&
    !exact.previous?.category?.startsWith('contrast')
  );
}

/** "about 4,000" for 3,960, and 3.14 for 3.1416. */
function isRounding(round: Term, exact: Term): boolean {
  const [a, b] = [round.quantity, exact.quantity];
  if (!a || !b || Math.abs(a.value / b.value - 1) > 0.1) return false;
  if (!unitsAgree(a, b) || areOtherVersions(round, exact) || /^(?:year|day|clock)$/.test(round.category ?? ''))
    return false;
  const [mantissa = ''] = Math.abs(a.value).toExponential().split('e');
  const figures = mantissa.replace('.', '').length;
  if (Number(b.value.toPrecision(figures)) !== a.value) return false;
  const before = round.previous?.word.unit ? round.previous.previous : round.previous;
  return (
    APPROXIMATELY.test(before?.word.folded ?? '') || (figures >= 2 && (a.value >= 1e6 || !Number.isInteger(b.value)))
  );
}
