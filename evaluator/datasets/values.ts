/** A number or truth value that parsing would respell, such as `1.10` or YAML's `007`. */
export class Spelled {
  constructor(
    readonly text: string,
    readonly value: number | boolean,
  ) {}

  toJSON(): number | boolean {
    return this.value;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Spelled);
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are what is taken out
const CONTROL = /[\0\r\x1b]/;

/** Drops the NULs that pad fixed-width exports and the colour codes of text copied from a terminal. */
export function withoutControls(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/\0|\x1b\[[\d;]*m/g, '');
}
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: these are what is taken out

/** A value as its author typed it, less stray spaces and with one kind of line end. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return (CONTROL.test(value) ? withoutControls(value) : value).trim();
  if (value === undefined || value === null) return '';
  if (value instanceof Spelled) return value.text;
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Sets a key that a file chose, which may be `__proto__`. */
export function put<T>(record: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** The start of a value, fit for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text).replace(/\p{Cc}/gu, ' ');
}
