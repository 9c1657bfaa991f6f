import { BrokenData } from '../broken-data.js';
import { LIMITS, TOO_DEEP } from '../limits.js';
import { setOwn } from './json-object.js';

export const NOT_JSON = 'it is not valid JSON';

/**
 * `JSON.parse`, except that an integer too large for a double becomes a bigint, Python's bare `NaN` and `Infinity`
 * become strings, and nesting is limited. Text that needs none of this is parsed once. Throws BrokenData.
 */
export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (!text.includes('NaN') && !text.includes('Infinity')) throw new BrokenData(NOT_JSON);
    return parseExactly(text);
  }
  return hasRoundedInteger(value, 0) ? parseExactly(text) : value;
}

function hasRoundedInteger(value: unknown, depth: number): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value !== 'object' || value === null) return false;
  if (depth >= LIMITS.nesting) throw new BrokenData(TOO_DEEP);
  if (Array.isArray(value)) {
    for (const item of value) if (hasRoundedInteger(item, depth + 1)) return true;
    return false;
  }
  for (const key in value) if (hasRoundedInteger((value as Record<string, unknown>)[key], depth + 1)) return true;
  return false;
}

/** Node 20 gives a reviver no source text, so large integers cross `JSON.parse` as strings that start with this. */
const MARK = `bigint-${Math.random().toString(36).slice(2)}:`;
const MAX_DIGITS = 80;

function parseExactly(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(quoteLiterals(text));
  } catch {
    throw new BrokenData(NOT_JSON);
  }
  return restoreIntegers(value, 0);
}

function quoteLiterals(text: string): string {
  const token = /"|-?Infinity|NaN|-?\d[\d.eE+-]*/g;
  let quoted = '';
  let copied = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [literal] = match;
    if (literal === '"') {
      token.lastIndex = endOfString(text, token.lastIndex);
      continue;
    }
    const isWord = literal === 'NaN' || literal.endsWith('y');
    if (!isWord && !isLargeInteger(literal)) continue;
    quoted += `${text.slice(copied, match.index)}"${isWord ? '' : MARK}${literal}"`;
    copied = token.lastIndex;
  }
  return quoted + text.slice(copied);
}

function isLargeInteger(literal: string): boolean {
  if (literal.length < 16 || literal.length > MAX_DIGITS) return false;
  return /^-?\d+$/.test(literal) && !Number.isSafeInteger(Number(literal));
}

function endOfString(text: string, from: number): number {
  for (let quote = text.indexOf('"', from); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let escapes = 0;
    while (text[quote - escapes - 1] === '\\') escapes++;
    if (escapes % 2 === 0) return quote + 1;
  }
  return text.length;
}

function restoreIntegers(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= LIMITS.nesting) throw new BrokenData(TOO_DEEP);
  const holder = value as Record<string, unknown>;
  for (const key of Object.keys(holder)) {
    const restored = restoreIntegers(holder[key], depth + 1);
    if (typeof restored === 'bigint') setOwn(holder, key, restored);
  }
  return value;
}

/** The value in a string that holds JSON. Anything else is given back as it is. */
export function parseIfJson(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*["[{]/.test(value)) return value;
  try {
    return parseJson(value);
  } catch {
    return value;
  }
}
