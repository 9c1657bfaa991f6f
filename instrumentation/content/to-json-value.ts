import type { Fields } from './fields.js';

export type JsonValue = string | number | boolean | null | undefined | JsonValue[] | { [key: string]: JsonValue };

const MAX_DEPTH = 32;
const MAX_VALUES = 50_000;
// An SDK client or a request among a step's arguments would otherwise put its credentials in the trace.
const SECRET_KEY =
  /(?:api[-_]?key|authorization|password|secret|secret[-_]?(?:access[-_]?)?key|cookie|(?:access|auth|refresh|session)[-_]?token|rawheaders)$/i;

interface Walk {
  clean(text: string, key: string | undefined): string;
  ancestors: object[];
  valuesLeft: number;
  cut: boolean;
}

/** A copy of any value that `JSON.stringify` accepts, made in bounded time. `cut` says that a part was left out. */
export function toJsonValue(value: unknown, clean: Walk['clean']): { value: JsonValue; cut: boolean } {
  const walk: Walk = { clean, ancestors: [], valuesLeft: MAX_VALUES, cut: false };
  return { value: copy(value, undefined, walk), cut: walk.cut };
}

function copy(value: unknown, key: string | undefined, walk: Walk): JsonValue {
  switch (typeof value) {
    case 'string':
      return walk.clean(value, key);
    case 'number':
      return Number.isFinite(value) ? value : String(value);
    case 'boolean':
      return value;
    case 'bigint':
      return value.toString();
    case 'object':
      return value === null ? null : copyObject(value, walk);
    default:
      return undefined;
  }
}

function copyObject(value: object, walk: Walk): JsonValue {
  if (walk.ancestors.includes(value)) return '[circular]';
  if (walk.ancestors.length >= MAX_DEPTH) {
    walk.cut = true;
    return '[too deep]';
  }
  walk.ancestors.push(value);
  try {
    if (Array.isArray(value)) return copyList(value, walk);
    if (value.constructor === Object && !('toJSON' in value)) return copyFields(value as Fields, walk);
    return copyInstance(value, walk);
  } catch {
    return '[unreadable]';
  } finally {
    walk.ancestors.pop();
  }
}

function copyInstance(value: object, walk: Walk): JsonValue {
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return `[${value.byteLength} bytes]`;
  if (value instanceof Set) return copyList(value, walk);
  if (value instanceof Map) return copyFields(Object.fromEntries(value), walk);
  if (value instanceof Error) return copyFields({ name: value.name, message: value.message }, walk);
  if ('toJSON' in value && typeof value.toJSON === 'function') return copy(value.toJSON(), undefined, walk);
  return copyFields(value as Fields, walk);
}

function copyList(items: Iterable<unknown>, walk: Walk): JsonValue {
  const list: JsonValue[] = [];
  for (const item of items) {
    if (isSpent(walk)) break;
    list.push(copy(item, undefined, walk));
  }
  return list;
}

function copyFields(fields: Fields, walk: Walk): JsonValue {
  const result: Record<string, JsonValue> = {};
  for (const key of Object.keys(fields)) {
    if (isSpent(walk)) break;
    const value = fields[key];
    if (value === undefined) continue;
    const copied = isSecret(key) ? '[redacted]' : copy(value, key, walk);
    if (key === '__proto__') Object.defineProperty(result, key, { value: copied, enumerable: true });
    else result[key] = copied;
  }
  return result;
}

const verdicts = new Map<string, boolean>();

/** The same few keys come on every call, and the pattern is the slowest part of the copy. */
function isSecret(key: string): boolean {
  let verdict = verdicts.get(key);
  if (verdict === undefined) {
    verdict = SECRET_KEY.test(key);
    if (verdicts.size < 1000 && key.length < 64) verdicts.set(key, verdict);
  }
  return verdict;
}

function isSpent(walk: Walk): boolean {
  if (walk.valuesLeft-- > 0) return false;
  walk.cut = true;
  return true;
}
