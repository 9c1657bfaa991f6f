import { isObject, type JsonObject, objectOf, setOwn } from '../json/json-object.js';
import type { Attributes, AttributeValue } from '../span.js';

/** Attributes from OTLP's list of `{key, value}`, from Jaeger's tags, or from a plain map. */
export function attributesOf(source: unknown): Attributes {
  if (!Array.isArray(source)) return plainMap(objectOf(source));
  const attributes: Attributes = {};
  for (const entry of source) {
    if (isObject(entry) && typeof entry.key === 'string') setOwn(attributes, entry.key, anyValueOf(entry.value));
  }
  return attributes;
}

/** The content of OTLP's AnyValue. A value that comes without that wrapper is taken as it is. */
export function anyValueOf(value: unknown): AttributeValue {
  if (!isObject(value)) return plainValue(value);
  if (typeof value.stringValue === 'string') return value.stringValue;
  for (const field in value) {
    const content = value[field];
    // Writers that keep defaults list every field, with null in those that are not set.
    if (content === null) continue;
    switch (field) {
      case 'stringValue':
      case 'string_value':
      case 'bytesValue':
      case 'bytes_value':
        return plainValue(content);
      case 'boolValue':
      case 'bool_value':
        return content === true || content === 'true';
      case 'intValue':
      case 'int_value':
        return integerOf(content);
      case 'doubleValue':
      case 'double_value':
        return doubleOf(content);
      case 'arrayValue':
      case 'array_value':
        return valuesIn(content).map(anyValueOf);
      case 'kvlistValue':
      case 'kvlist_value':
        return attributesOf(valuesIn(content));
      default:
        return plainMap(value);
    }
  }
  return null;
}

function valuesIn(list: unknown): unknown[] {
  const values = isObject(list) ? list.values : list;
  return Array.isArray(values) ? values : [];
}

export function integerOf(content: unknown): AttributeValue {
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
