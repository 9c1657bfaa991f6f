import type { Language } from './languages/language.js';
import { Pause, type Term } from './term.js';

export interface ReadNumber {
  /** Not a number for digits that only name something, such as a version or an address. */
  value: number;
  /** The index after its last term. */
  end: number;
}

/** The number that starts at a term, in digits, in words or in both: "1.5 million", "twenty-five", "三百二十". */
export function readNumber(terms: readonly Term[], from: number, language: Language): ReadNumber {
  let total = 0;
  let group = 0;
  let pending: number | undefined;
  let end = from;
  for (let at = from; at < terms.length && at < from + 16; at++) {
    const term = terms[at] as Term;
    const { word } = term;
    if (at > from && term.pause !== Pause.none) break;
    // "a hundred and five", "treinta y dos"
    if (at === end && word.role === 'and' && (pending === undefined || word.folded === 'y') && !word.character)
      continue;
    const inDigits = word.digits;
    const value = inDigits ? parseDigits(word.folded, language) : word.number;
    if (value === undefined || (inDigits && at > from && (pending !== undefined || !terms[at - 1]?.word.character)))
      break;
    if (word.multiplies && value >= (word.character ? 1e4 : 1e3)) {
      total =
        total < value && total > 0
          ? (total + group + (pending ?? 0)) * value
          : total + (group + (pending ?? 0) || 1) * value;
      [group, pending] = [0, undefined];
    } else if (word.multiplies) [group, pending] = [group + (pending ?? 1) * value, undefined];
    else if (pending === undefined || (pending === 0 && word.character)) pending = value;
    else if (word.folded === 'and_a_half') pending += value;
    else if (terms[at - 1]?.word.digits) break;
    else if (word.character) pending = pending * 10 + value;
    else if (pending >= 20 && pending % (value < 10 ? 10 : 100) === 0 && value < pending && word.folded !== 'second')
      pending += value;
    else break;
    end = at + 1;
  }
  const value = total + group + (pending ?? 0);
  // 4.1 million is not exact in binary.
  return { value: Number.isInteger(value) ? value : Number(value.toPrecision(15)), end };
}

function parseDigits(written: string, { decimalComma }: Language): number {
  if (/^\d{1,15}$/.test(written)) return Number(written);
  const digits = written.replace(/[ ']/g, '').replace(/[\u0660-\u09ef]/g, (digit) => {
    const code = digit.charCodeAt(0);
    return String((code - (code > 0x900 ? 6 : 0)) % 16);
  });
  if (/^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/.test(digits)) return Number(digits.replaceAll(',', ''));
  const dotsGroup = decimalComma || /\..*[.,]|\.\d00$/.test(digits);
  if (dotsGroup && /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/.test(digits))
    return Number(digits.replaceAll('.', '').replace(',', '.'));
  return /^\d{16}/.test(digits) ? Number.NaN : Number(digits.replace(',', '.'));
}
