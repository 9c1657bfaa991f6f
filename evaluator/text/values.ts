import { asValue, readNumericDate, VALUE_WEIGHT } from './dates.js';
import type { Language } from './languages/language.js';
import { readQuantity } from './quantities.js';
import { Pause, type Quantity, type Term } from './term.js';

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
    if (term.word.folded === 'and_a_half' && addHalf(read)) {
      at++;
      continue;
    }
    const date = term.word.folded.length >= 8 ? readNumericDate(term, language) : undefined;
    if (date) read.push(...date);
    at = date ? at + 1 : readQuantity(text, terms, at, read, language);
  }
  return read;
}

/** "an hour and a half", "two days and a half" */
function addHalf(read: Term[]): boolean {
  const [count, unit] = [read.at(-2), read.at(-1)?.word.unit];
  const value = count?.quantity?.value ?? (/^an?$/.test(count?.word.folded ?? '') ? 1 : undefined);
  if (!count || !unit || value === undefined) return false;
  (asValue(count, value + 0.5, unit.category).quantity as Quantity).unit = unit;
  (read.at(-1) as Term).category = undefined;
  return true;
}

function isPeriod({ word }: Term, before: Term | undefined): boolean {
  return (
    /(?:ly|al|lich)$/.test(word.folded) ||
    /^(?:per|a|each|every|pro|im|por|al|cada|每|毎)$/.test(before?.word.folded ?? '')
  );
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
