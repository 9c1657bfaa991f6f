import { isObject, type JsonObject, objectOf, setOwn } from '../json/json-object.js';
import type { Attributes, AttributeValue } from '../span.js';
import { longOf } from './long.js';

/** Attributes from OTLP's list of `{key, value}`, from Jaeger's tags, or from a plain map. */
export function attributesOf(source: unknown): Attributes {
  if (!Array.isArray(source)) return plainMap(objectOf(source));
  const attributes: Attributes = {};
  for (const entry of source) {
    if (isObject(entry) && typeof entry.key === 'string') setOwn(attributes, entry.key, anyValueOf(entry.value));
  }
  return attributes;
}

const CONTENTS = new Map<string, (content: unknown) => AttributeValue>([
  ['stringvalue', plainValue],
  ['bytesvalue', plainValue],
  ['boolvalue', (content) => content === true || content === 'true'],
  ['intvalue', integerOf],
  ['doublevalue', doubleOf],
  ['arrayvalue', (content) => valuesIn(content).map(anyValueOf)],
  ['kvlistvalue', (content) => attributesOf(valuesIn(content))],
]);

/** The content of OTLP's AnyValue. A value that comes without that wrapper is taken as it is. */
export function anyValueOf(value: unknown): AttributeValue {
  if (!isObject(value)) return plainValue(value);
  if (typeof value.stringValue === 'string') return value.stringValue;
  if (value.intValue !== undefined && value.intValue !== null) return integerOf(value.intValue);
  for (const field in value) {
    const content = value[field];
    // Writers that keep defaults list every field, with null in those that are not set.
    if (content === null) continue;
    const read = CONTENTS.get(field.replace('_', '').toLowerCase());
    if (read) return read(content);
    // Go's and Rust's generated types have one more level for the `oneof`.
    const isWrapper = /^value$/i.test(field) && /^[a-z]+_?value$/i.test(Object.keys(objectOf(content))[0] ?? '');
    return isWrapper ? anyValueOf(content) : plainMap(value);
  }
  return null;
}

function valuesIn(list: unknown): unknown[] {
  const values = isObject(list) ? list.values : list;
  return Array.isArray(values) ? values : [];
}

export function integerOf(integer: unknown): AttributeValue {
  const content = longOf(integer)?.toString() ?? integer;
  if (typeof content !== 'string' || !/^-?\d+$/.test(content)) return plainValue(content);
  const number = Number(content);
  return Number.isSafeInteger(number) ? number : content;
}

/** `NaN` and the infinities stay words, since JSON cannot hold them. */
export function doubleOf(content: unknown): AttributeValue {
  const number =
    typeof content === 'bigint' || (typeof content === 'string' && content !== '') ? Number(content) : content;
  return typeof number === 'number' && Number.isFinite(number) ? number : plainValue(content);
}

/** Parsed JSON as an attribute's value. */
export function plainValue(value: unknown): AttributeValue {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return value.toString();
  if (Array.isArray(value)) return value.map(plainValue);
  return isObject(value) ? plainMap(value) : null;
}

function plainMap(map: Readonly<JsonObject>): Attributes {
  const attributes: Attributes = {};
  for (const key in map) setOwn(attributes, key, plainValue(map[key]));
  return attributes;
}

/** A value as JSON text. An integer too large for a double becomes a string of its digits. */
export const jsonText = (value: unknown): string => JSON.stringify(plainValue(value));
