import { isConversion } from './find-quantity.js';
import type { Quantity } from './term.js';
import { units } from './units.js';

const MOST_OPERANDS = 6;

/** Whether a value is one of those given in another unit, or the sum, difference or product of two of them. */
export function followsFrom(wanted: Quantity, given: Quantity[]): boolean {
  const operands = given.slice(-MOST_OPERANDS);
  const converts = (quantity: Quantity): boolean =>
    quantity.unit?.vague
      ? ['celsius', 'fahrenheit'].some((scale) => isConversion(wanted, { ...quantity, unit: units.get(scale) }))
      : isConversion(wanted, quantity);
  return operands.some(
    (a, index) =>
      converts(a) ||
      operands.slice(index + 1).some((b) => resultsOf(a, b).some((result) => Math.abs(result - wanted.value) < 0.006)),
  );
}

function resultsOf(a: Quantity, b: Quantity): number[] {
  const [share, whole] = a.unit?.name === 'percent' ? [a, b] : [b, a];
  if (share.unit?.name === 'percent' && whole.unit?.name !== 'percent') {
    const part = (share.value * whole.value) / 100;
    return [part, whole.value + part, whole.value - part];
  }
  return a.unit === b.unit
    ? [a.value + b.value, Math.abs(a.value - b.value), ...(a.unit ? [] : [a.value * b.value])]
    : [a.value * b.value];
}
