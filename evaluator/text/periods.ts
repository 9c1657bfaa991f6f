import type { Term } from './term.js';
import type { TermIndex } from './term-index.js';

/** The years of a text that lie in a decade or a century, where the term names one. */
export function yearsWithin(period: Term, text: TermIndex): Term[] {
  return spanOf(period) ? text.inCategory('year').filter((year) => contains(period, year)) : [];
}

/** The decades and centuries of a text in which a year lies. */
export function periodsAround(year: Term, text: TermIndex): Term[] {
  if (year.category !== 'year') return [];
  return [...text.inCategory('year'), ...text.inCategory('number')].filter((period) => contains(period, year));
}

function contains(period: Term, year: Term): boolean {
  const span = spanOf(period);
  const value = year.quantity?.value ?? Number.NaN;
  return span !== undefined && !spanOf(year) && value >= span.from && value < span.from + span.years;
}

/** "the 1920s", "the 1800s", "the 16th century" */
function spanOf({ quantity, category, end, next }: Term): { from: number; years: number } | undefined {
  if (!quantity || !next) return undefined;
  const { value } = quantity;
  if (category === 'year' && next.word.folded === 's' && next.start <= end + 1 && value % 10 === 0)
    return { from: value, years: value % 100 === 0 && value < 2000 ? 100 : 10 };
  const isCentury = next.word.folded === 'century' && !next.next?.word.folded.startsWith('bc');
  return isCentury ? { from: (value - 1) * 100, years: 100 } : undefined;
}
