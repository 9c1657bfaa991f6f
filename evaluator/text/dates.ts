import type { Language } from './languages/language.js';
import { Pause, type Term, termOf } from './term.js';

export const VALUE_WEIGHT = 2;

const NUMERIC_DATE = /^(\d{1,4})([-/.])(\d\d?)\2(\d{4}|\d\d?)$/;
const CLOCK = /^([01]?\d|2[0-4])(?::([0-5]\d)(?::[0-5]\d(?:\.\d+)?)?)?$/;
const AFTERNOON = /^(?:pm|下午|晚上|午後)$/;
const MORNING = /^(?:am|上午|早上|午前)$/;

/** The year, month and day of a date in figures, as the terms that they would be in words. */
export function readNumericDate(term: Term, language: Language): Term[] | undefined {
  const [, first = '', mark, second = '', third = ''] = NUMERIC_DATE.exec(term.word.folded) ?? [];
  if (first.length !== 4 && third.length !== 4) return undefined;
  const monthFirst = mark === '/' && !language.decimalComma && Number(first) <= 12;
  const [year, month, day] = (
    first.length === 4 ? [first, second, third] : monthFirst ? [third, first, second] : [third, second, first]
  ).map(Number) as [number, number, number];
  if (month > 12 || day > 31) return undefined;
  const part = (pause: number): Term => termOf(term.word, term.start, term.end, pause);
  return [
    asValue(part(term.pause), day, 'day'),
    asMonth(part(Pause.none), month),
    asValue(part(Pause.none), year, 'year'),
  ];
}

/** Reads "17:30", "5 pm", "17 Uhr" and "下午5点" alike. Returns how many of the following terms it used. */
export function readClock(
  term: Term,
  value: number,
  before: Term | undefined,
  after: Term | undefined,
  language: Language,
): number | undefined {
  const following = after?.pause === Pause.none ? after.word : undefined;
  // "am" is a German word too.
  const half = language.name === 'English' && /^[ap]m$/.test(following?.folded ?? '') ? following?.folded : undefined;
  const named = half !== undefined || following?.unit?.name === 'clock';
  if (!named && !term.word.folded.includes(':')) return undefined;
  const written = Number.isInteger(value) ? String(value) : term.word.folded.replace(/^(\d\d?)\.(\d\d)$/, '$1:$2');
  const [, hours, minutes = '0'] = CLOCK.exec(written) ?? [];
  if (hours === undefined) return undefined;
  const hour = Number(hours);
  const said =
    half ?? (before && before.word.folded.length === 2 && before.word.folded > 'z' ? before.word.folded : '');
  const afternoon = AFTERNOON.test(said) || (!MORNING.test(said) && hour >= 12);
  const certain = afternoon || MORNING.test(said) || hours.startsWith('0');
  asValue(term, (hour % 12 || 12) + Number(minutes) / 100, 'clock');
  if (term.quantity && certain) term.quantity.minutes = ((hour % 12) + (afternoon ? 12 : 0)) * 60 + Number(minutes);
  return named ? 1 : 0;
}

export function asMonth(term: Term, month: number): Term {
  term.key = `month:${month}`;
  term.category = 'month';
  term.weight = VALUE_WEIGHT;
  return term;
}

export function asValue(term: Term, value: number, category: string): Term {
  term.key = `#${Number.isNaN(value) ? term.word.folded : value}`;
  term.category = category;
  term.weight = VALUE_WEIGHT;
  term.quantity = { value, unit: undefined, minutes: undefined, loose: false };
  return term;
}
