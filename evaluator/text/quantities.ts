import { asMonth, asValue, readClock } from './dates.js';
import type { Language } from './languages/language.js';
import { readNumber } from './numbers.js';
import { Pause, type Quantity, type Term } from './term.js';
import { SHORT_UNITS, type Unit, units } from './units.js';

const SUFFIX_FACTORS = new Map([
  ['k', 1e3],
  ['m', 1e6],
  ['b', 1e9],
]);
const BOUNDS = new Map([
  ['over', 'more_than'],
  ['under', 'less_than'],
]);
const ORDINAL_ENDING = /^(?:st|nd|rd|th|er|o|a)$/;
const MINUS = /(?:^|[\s(:])[-−]$/;
const RANGE_WORD = /^(?:to|and|or|bis|und|a|y|至|到|から)$/;
/** "20 paid working days" */
const MOST_WORDS_BEFORE_UNIT = 2;

/** Adds the quantity that starts at a term to those read, and returns the index after it. */
export function readQuantity(text: string, terms: Term[], at: number, read: Term[], language: Language): number {
  const term = terms[at] as Term;
  const before = read.at(-1);
  const leading = unitBefore(term, read);
  read.push(term);
  if (term.word.folded === 'second' && (before?.quantity || before?.key === 'per')) return at + 1;

  let { value, end } = readNumber(terms, at, language);
  const usedByClock = readClock(term, value, before, terms[end], language);
  const suffix = term.word.digits && terms[end]?.start === term.end ? (terms[end]?.word.folded ?? '') : '';
  // "5m" is five million only after a currency.
  const factor = suffix === 'k' || leading ? SUFFIX_FACTORS.get(suffix) : undefined;
  end += usedByClock ?? (factor || ORDINAL_ENDING.test(suffix) ? 1 : 0);
  term.end = (terms[end - 1] as Term).end;
  if (usedByClock !== undefined) return end;
  if (factor) value = Math.round(value * factor);
  if (!before?.quantity && MINUS.test(text.slice(Math.max(0, term.start - 2), term.start))) value = -value;

  const follower = terms[end];
  if (follower?.word.folded === '月' && value <= 12) {
    asMonth(term, value).end = follower.end;
    return end + 1;
  }
  const date = partOfDate(term, value, before);
  const isDate = date === 'day' || (date === 'year' && (follower?.word.folded === '年' || !follower?.word.unit));
  const unit = leading ?? (isDate ? undefined : unitAfter(terms, end));
  const quantity = asValue(term, value, unit?.category ?? date ?? 'number').quantity as Quantity;
  quantity.unit = unit;
  markBound(leading ? read.at(-3) : before);
  if (unit) shareUnitWithRangeStart(text, read, unit);
  else if (!term.word.digits && value <= 10 && !isDate) loosen(term, quantity);
  // The 年 of a year and the 日 of a day are no units.
  return isDate && follower?.word.character && follower.word.unit ? end + 1 : end;
}

function partOfDate({ word, pause }: Term, value: number, before: Term | undefined): 'day' | 'year' | undefined {
  if (value <= 31 && before?.category === 'month' && pause === Pause.none) return 'day';
  const isYear =
    Number.isInteger(value) && value >= 1000 && value <= 2100 && (!word.digits || word.folded.length === 4);
  return isYear ? 'year' : undefined;
}

/** Before a value, "over" is "more than" and "under" its opposite. */
function markBound(term: Term | undefined): void {
  const key = term && BOUNDS.get(term.word.folded);
  if (!key) return;
  term.key = key;
  term.category = 'contrast:more_than';
}

function loosen(term: Term, quantity: Quantity): void {
  quantity.loose = true;
  term.weight = quantity.value <= 1 ? 0.4 : 1.2;
  if (term.word.folded === 'first') term.category = 'contrast:first';
  if (term.word.folded === 'half') term.category = 'contrast:full';
}

/** "$5" and "百分之五", but not the euros of "5 euros 20". */
function unitBefore(term: Term, read: Term[]): Unit | undefined {
  const before = read.at(-1);
  if (!before || term.pause !== Pause.none) return undefined;
  const { unit, folded } = before.word;
  if (unit?.category !== 'money') return folded === '百分之' ? unit : undefined;
  return (term.start === before.end && !before.word.character) || !read.at(-2)?.quantity ? unit : undefined;
}

function unitAfter(terms: Term[], from: number): Unit | undefined {
  for (let at = from; at <= from + MOST_WORDS_BEFORE_UNIT + 1; at++) {
    const term = terms[at];
    if (!term || term.pause !== Pause.none) return undefined;
    const { word } = term;
    const short = at === from ? SHORT_UNITS.get(word.folded) : undefined;
    if (short) return units.get(short);
    if (word.unit?.vague) return terms[at + 1]?.word.unit ?? word.unit;
    if (word.unit) return at === from || /^(?:days|hours|日)$/.test(word.folded) ? word.unit : undefined;
    if ((word.role && word.folded !== '个') || word.number !== undefined || term.word.digits) return undefined;
  }
  return undefined;
}

/** In "3 to 5 days" the 3 is days too. */
function shareUnitWithRangeStart(text: string, read: Term[], unit: Unit): void {
  const [last, before] = [read.at(-1) as Term, read.at(-2)];
  if (!before) return;
  const dashed = /^ ?[-–~〜] ?$/.test(text.slice(before.end, last.start));
  const first = dashed ? before : RANGE_WORD.test(before.word.folded) ? read.at(-3) : undefined;
  if (!first?.quantity || first.category !== 'number') return;
  asValue(first, first.quantity.value, unit.category).quantity = { ...first.quantity, unit, loose: false };
}
