import { InvalidArgumentError } from 'commander';

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Write a whole number from 1 up.');
  return Number(text);
}

/** `0.1` or `10%`. */
export function share(text: string): number {
  const value = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (!(value > 0 && value <= 1))
    throw new InvalidArgumentError('Write a share above 0 and up to 1, such as 0.1 or 10%.');
  return value;
}

export function shareFromZero(text: string): number {
  return /^0+(\.0*)?%?$/.test(text) ? 0 : share(text);
}

export function addMinimum(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^(.+)=\s*(\d+\.?\d*|\.\d+)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError('Write METRIC=VALUE, such as correctness=0.8 or pass_rate=0.9.');
  return { ...earlier, [name.trim()]: Number(value) };
}
