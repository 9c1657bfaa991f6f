import { Spelled } from './values.js';

const MAY_RESPELL = /[:,[]\s*-?(?:\d+[.eE]|\d{16})/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const MARK = '\u0000number ';

/** JSON.parse, but `1.10` and a 20-digit id keep their spelling. */
export function parseJson(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  if (!MAY_RESPELL.test(text)) return parsed;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token[0] === '"' || String(Number(token)) === token ? token : JSON.stringify(MARK + token),
  );
  if (marked.length === text.length) return parsed;
  return JSON.parse(marked, (_key, value: unknown) => {
    if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
    const spelling = value.slice(MARK.length);
    return new Spelled(spelling, Number(spelling));
  });
}
