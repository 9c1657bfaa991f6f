import { Spelled } from './values.js';

const MAY_RESPELL = /[:,[]\s*-?(?:\d+[.eE]|\d{16})/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const STRING_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const STRING_OR_TRAILING_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"?|,(?=\s*[\]}])/g;
const MARK = '\u0000number ';

/** JSON.parse, but `1.10` and a 20-digit id keep their spelling, and comments and trailing commas are overlooked. */
export function parseJson(text: string): unknown {
  try {
    return parseStrictJson(text);
  } catch {
    // Spaces take their place, so that the position in a second error is still true.
    const blank = (token: string): string => (token[0] === '"' ? token : token.replace(/[^\n]/g, ' '));
    return parseStrictJson(text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_TRAILING_COMMA, blank));
  }
}

function parseStrictJson(text: string): unknown {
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
