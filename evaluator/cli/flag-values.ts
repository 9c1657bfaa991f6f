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

export function seconds(text: string): number {
  if (!/^\d{1,5}(\.\d+)?$/.test(text)) throw new InvalidArgumentError('Write a number of seconds, such as 30 or 0.5.');
  return Number(text);
}

export const addValue = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const PARAMETER_NAME = /^[\w.-]+$/;
export const PARAMETER_NAME_RULE = "A parameter's name has only letters, digits, dots, dashes and underscores.";

export type ParameterValues = Record<string, (string | number | boolean)[]>;

export function addParameter(text: string, earlier: ParameterValues = {}): ParameterValues {
  const [, name, values] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || values === undefined)
    throw new InvalidArgumentError('Write NAME=VALUES, such as top_k=2,4.');
  if (!PARAMETER_NAME.test(name)) throw new InvalidArgumentError(PARAMETER_NAME_RULE);
  const typed = (value: string): string | number | boolean =>
    value === 'true' || value === 'false' ? value === 'true' : String(Number(value)) === value ? Number(value) : value;
  return { ...earlier, [name]: values.split(',').map((value) => typed(value.trim())) };
}

export function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Write a port from 0 to 65535.');
  return Number(text);
}
