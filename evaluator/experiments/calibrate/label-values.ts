import { quoted } from '../../datasets/values.js';
import { InputError } from '../../errors/input-error.js';
import type { Label } from '../../results/labels/label.js';
import { fold } from '../../text/fold.js';

export type Rating = Pick<Label, 'scale'> & { value: number };

// Spreadsheets save TRUE and FALSE in the language of their user.
const wordsOf = (list: string): Set<string> => new Set(fold(list).split(' '));
const PASS = wordsOf('pass passed yes y true good correct ok ja oui sí sim wahr vrai verdadero vero waar ✓ ✔ ✅ 👍');
const FAIL = wordsOf('fail failed no n false bad incorrect wrong nein non não nee falsch faux falso onwaar ✗ ✘ ❌ 👎');
const NO_ANSWER = /^(?:|[-–—?]+|#?n\/?a|null|none|nan|skip|skipped|unsure)$/;
const NUMBER = /^(-?\d+(?:[.,]\d+)?)(?: ?(?:\/|of) ?5)?$/;
const CURE = 'A label is pass or fail, yes or no, 1 or 0, or a whole number from 1 to 5.';

export interface Cell {
  text: string;
  /** The file and the line. */
  place: string;
}

/** The ratings in the cells of one column, undefined for a blank. The column as a whole tells what a 1 means. */
export function ratingsOf(cells: Cell[], warn: (message: string) => void): (Rating | undefined)[] {
  const values = cells.map(valueIn);
  const cellWith = (test: (value: number) => boolean): Cell | undefined =>
    cells.find((_, index) => typeof values[index] === 'number' && test(values[index]));
  const [zero, one, graded] = [cellWith((n) => n === 0), cellWith((n) => n === 1), cellWith((n) => n > 1)];
  if (zero && graded) {
    throw new InputError(
      `${zero.place} has 0, and ${graded.place} has ${graded.text}, which is another scale. ${CURE}`,
    );
  }
  if (one && !zero && !graded) warn(`${one.place}: 1 is the only number among these labels, and was read as a pass.`);
  return values.map((value) => {
    if (value === undefined) return undefined;
    return { scale: graded && typeof value === 'number' ? '1-5' : 'pass-fail', value: Number(value) };
  });
}

function valueIn({ text, place }: Cell): number | boolean | undefined {
  const word = fold(text)
    .replace(/[\p{Default_Ignorable_Code_Point}]|[.!]$/gu, '')
    .trim();
  if (NO_ANSWER.test(word)) return undefined;
  if (PASS.has(word) || FAIL.has(word)) return PASS.has(word);
  const number = Number(NUMBER.exec(word)?.[1]?.replace(',', '.'));
  if (Number.isInteger(number) && number >= 0 && number <= 5) return number;
  throw new InputError(`${place}: ${quoted(text)} is not a label. ${CURE} Leave the cell empty for no answer.`);
}
