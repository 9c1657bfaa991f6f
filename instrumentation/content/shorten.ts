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
 * document and message keeps its start; only then are items dropped, from the end or (`keepLast`) from the start.
 */
export function shortenJson(value: JsonValue, maxLength: number, keepLast: boolean): string {
  const write = (stringLength: number, items: number): string =>
    JSON.stringify(limit(value, stringLength, items, keepLast, true));
  return (
    largestThatFits(SHORTEST_STRING, maxLength, (length) => write(length, Number.POSITIVE_INFINITY)) ??
    largestThatFits(1, maxLength, (items) => write(SHORTEST_STRING, items)) ??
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

function limit(value: JsonValue, length: number, items: number, keepLast: boolean, isTop: boolean): JsonValue {
  if (typeof value === 'string') return shortenText(value, length);
  if (typeof value !== 'object' || value === null) return value;
  const inner = (item: JsonValue): JsonValue => limit(item, length, items, keepLast, false);
  if (Array.isArray(value)) return (keepLast && isTop ? value.slice(-items) : value.slice(0, items)).map(inner);
  // A message or a document needs its few fields to be one.
  const fields = Object.entries(value).slice(0, Math.max(items, 8));
  return Object.fromEntries(fields.map(([key, item]) => [key, inner(item)]));
}
