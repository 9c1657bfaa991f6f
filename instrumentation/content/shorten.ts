import type { JsonValue } from './to-json-value.js';

/** Strings this short are roles, types and ids: drop items sooner than cut those. */
const SHORTEST_STRING = 40;

export function shortenText(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const last = text.charCodeAt(maxLength - 2);
  const splitsPair = last >= 0xd800 && last <= 0xdbff;
  return `${text.slice(0, maxLength - (splitsPair ? 2 : 1))}…`;
}

/**
 * JSON of at most `maxLength` characters, of the same shape. The longest strings are cut first, so that every
 * document and message keeps its start; only then are items dropped, from the end or (`keepLast`) from the start,
 * and last of all the deepest levels.
 */
export function shortenJson(value: JsonValue, maxLength: number, keepLast: boolean): string {
  const all = Number.POSITIVE_INFINITY;
  const write = (length: number, items: number, depth: number): string =>
    JSON.stringify(limit(keepLast && Array.isArray(value) ? value.slice(-items) : value, length, items, depth));
  return (
    largestThatFits(SHORTEST_STRING, maxLength, (length) => write(length, all, all)) ??
    largestThatFits(1, maxLength, (items) => write(SHORTEST_STRING, items, all)) ??
    largestThatFits(1, maxLength, (depth) => write(SHORTEST_STRING, 1, depth)) ??
    (typeof value === 'string' ? '""' : Array.isArray(value) ? '[]' : '{}')
  );
}

function largestThatFits(lowest: number, maxLength: number, write: (size: number) => string): string | undefined {
  let best = write(lowest);
  if (best.length > maxLength) return undefined;
  let [low, high] = [lowest, maxLength];
  // Within a fiftieth is near enough, and halves the number of tries.
  while (high - low > low / 50) {
    const middle = Math.min(high, Math.ceil(Math.sqrt(low * high)));
    const json = write(middle);
    if (json.length <= maxLength) [low, best] = [middle, json];
    else high = middle - 1;
  }
  return best;
}

function limit(value: JsonValue, length: number, items: number, depth: number): JsonValue {
  if (typeof value === 'string') return shortenText(value, length);
  if (typeof value !== 'object' || value === null) return value;
  if (depth === 0) return '…';
  const inner = (item: JsonValue): JsonValue => limit(item, length, items, depth - 1);
  if (Array.isArray(value)) return value.slice(0, items).map(inner);
  // A message or a document needs its few fields to be one.
  const fields = Object.entries(value).slice(0, Math.max(items, 8));
  return Object.fromEntries(fields.map(([key, item]) => [key, inner(item)]));
}
