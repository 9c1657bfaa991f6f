import { InputError } from '../errors/input-error.js';
import { parseJson } from './parse-json.js';
import { quoted } from './values.js';

const PYTHON_TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*(?:'|\\?$)|"[^"\\]*(?:\\.[^"\\]*)*(?:"|\\?$)|\b(?:True|False|None)\b/gs;
const PYTHON_WORDS: Record<string, string> = { True: 'true', False: 'false', None: 'null' };
const MEANT_AS_STRUCTURE = /^(?:\[\s*["'{“‘]|\{\s*["'“‘])/;

/** The list or object that a cell spells out, as JSON or as pandas writes it. Any other value comes back as it is. */
export function structureOf(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  const text = value.trim();
  const parsed = tryJson(text) ?? tryJson(pythonToJson(text));
  if (parsed !== undefined) return parsed;
  if (!MEANT_AS_STRUCTURE.test(text)) return value;
  throw new InputError(`${quoted(text)} is not valid JSON. Write a list as ["one", "two"], with straight quotes.`);
}

function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function pythonToJson(text: string): string {
  let previousEnd = -1;
  return text.replace(PYTHON_TOKEN, (token: string, start: number) => {
    // NumPy prints an array with no commas between its items.
    const comma = previousEnd >= 0 && text.slice(previousEnd, start).trim() === '' ? ',' : '';
    previousEnd = start + token.length;
    return comma + (PYTHON_WORDS[token] ?? `"${token.slice(1, -1).replace(/\\x..|\\U.{8}|\\.|"/gs, jsonEscape)}"`);
  });
}

function jsonEscape(python: string): string {
  if (python === '"') return '\\"';
  if (python === "\\'") return "'";
  const code = Number.parseInt(python.slice(2), 16);
  return code <= 0x10ffff ? JSON.stringify(String.fromCodePoint(code)).slice(1, -1) : python;
}
