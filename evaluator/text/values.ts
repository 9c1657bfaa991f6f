import { asMonth, asValue, readClock, readNumericDate, VALUE_WEIGHT } from './dates.js';
import type { Language } from './languages/language.js';
import { readNumber } from './numbers.js';
import { Pause, type Quantity, type Term } from './term.js';
import { SHORT_UNITS, type Unit, units } from './units.js';

const SUFFIX_FACTORS = new Map([
  ['k', 1e3],
  ['m', 1e6],
  ['b', 1e9],
]);
const ORDINAL_ENDING = /^(?:st|nd|rd|th|er|o|a)$/;
const RANGE_WORD = /^(?:to|and|or|bis|und|a|y|至|到|から)$/;
/** "20 paid working days" */
const MOST_WORDS_BEFORE_UNIT = 2;

/** Makes one term of each number, with its value and its unit, so that "two weeks" can meet "14 days". */
export function readValues(text: string, terms: Term[], language: Language): Term[] {
  const read: Term[] = [];
  for (let at = 0; at < terms.length; ) {
    const term = terms[at] as Term;
    if (term.word.number === undefined && !term.word.digits) {
      if (term.category === 'month' || term.category === 'weekday') settleCalendarWord(term, read, terms[at + 1]);
      // "per year" and "monthly" exclude each other.
      else if (term.word.unit?.category === 'duration' && isPeriod(term, read.at(-1)))
        term.category = 'contrast:period';
      read.push(term);
      at++;
      continue;
    }
    const date = term.word.folded.length >= 8 ? readNumericDate(term, language) : undefined;
    if (date) read.push(...date);
    at = date ? at + 1 : readQuantity(text, terms, at, read, language);
  }
  return read;
}

/** Adds the quantity that starts at a term to those read, and returns the index after it. */
function readQuantity(text: string, terms: Term[], at: number, read: Term[], language: Language): number {
  const term = terms[at] as Term;
  const before = read.at(-1);
  let { value, end } = readNumber(terms, at, language);
  const spelt = !term.word.digits;
  const isSecondOfTime = term.word.folded === 'second' && (before?.quantity !== undefined || before?.key === 'per');
  read.push(term);
  if (isSecondOfTime) return at + 1;

  const used = readClock(term, value, before, terms[end], language);
  if (used !== undefined) {
    end += used;
    term.end = (terms[end - 1] as Term).end;
    return end;
  }
  const prefix = before?.word.unit;
  const leading =
    (prefix?.category === 'money' || before?.word.folded === '百分之') &&
    term.pause === Pause.none &&
    !read.at(-3)?.quantity?.unit
      ? prefix
      : undefined;
  const suffix = !spelt && terms[end]?.start === term.end ? (terms[end]?.word.folded ?? '') : '';
  const factor = suffix === 'k' || leading ? SUFFIX_FACTORS.get(suffix) : undefined;
  if (factor || ORDINAL_ENDING.test(suffix)) [value, end] = [Math.round(value * (factor ?? 1)), end + 1];
  if (/(?:^|[\s(:])[-−]$/.test(text.slice(Math.max(0, term.start - 2), term.start)) && !before?.quantity)
    value = -value;
  term.end = (terms[end - 1] as Term).end;

  const follower = terms[end];
  if (follower?.word.folded === '月' && value <= 12) {
    asMonth(term, value).end = follower.end;
    return end + 1;
  }
  const isYear = Number.isInteger(value) && value >= 1000 && value <= 2100 && (spelt || term.word.folded.length === 4);
  const isDay = value <= 31 && before?.category === 'month' && before.weight > 0 && term.pause === Pause.none;
  const dated = isDay || (isYear && (follower?.word.folded === '年' || !follower?.word.unit));
  const unit =
    (before?.word.folded.length === 1 && prefix?.category === 'money' && term.start === before.end
      ? prefix
      : leading) ?? (dated ? undefined : unitAfter(terms, end));
  asValue(term, value, unit?.category ?? (isDay ? 'day' : isYear ? 'year' : 'number'));
  const quantity = term.quantity as Quantity;
  quantity.unit = unit;
  quantity.loose = spelt && !unit && value <= 10 && !isDay;
  if (quantity.loose) term.weight = value <= 1 ? 0.4 : 1.2;
  if (term.word.folded === 'first' && !isDay) term.category = 'contrast:first';
  if (unit) shareUnitWithRangeStart(text, read, unit);
  return dated && follower?.word.character && follower.word.unit ? end + 1 : end;
}

function isPeriod({ word }: Term, before: Term | undefined): boolean {
  return (
    /(?:ly|al|lich)$/.test(word.folded) ||
    /^(?:per|a|each|every|pro|im|por|al|cada|每|毎)$/.test(before?.word.folded ?? '')
  );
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

/** "may" is a month beside a number, or with a capital where no verb would stand. The number before a month is its day. */
function settleCalendarWord(term: Term, read: Term[], after: Term | undefined): void {
  const day = read.at(/^(?:of|de)$/.test(read.at(-1)?.word.folded ?? '') ? -2 : -1);
  const afterDay =
    term.category === 'month' &&
    term.pause === Pause.none &&
    day?.category === 'number' &&
    (day.quantity?.value ?? 32) <= 31;
  const named =
    term.word.capitalised &&
    (!after ||
      after.pause !== Pause.none ||
      after.word.role === 'and' ||
      (term.pause === Pause.none && (read.at(-1)?.weight === 0 || afterDay)));
  if (term.word.role && !named && !after?.word.digits) term.category = undefined;
  else term.weight = VALUE_WEIGHT;
  if (term.category && afterDay && day.quantity) asValue(day, day.quantity.value, 'day');
}
