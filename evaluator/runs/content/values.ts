import type { Attributes, AttributeValue } from '../../spans/span.js';

export type Value = AttributeValue | undefined;

export function isRecord(value: Value): value is Attributes {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The first of the keys that holds something. */
export function pick(record: Attributes, keys: readonly string[]): Value {
  for (const key of keys) {
    const value = record[key];
    if (value !== undefined && value !== null) return value;
  }
  return undefined;
}

export function field(value: Value, key: string): Value {
  return isRecord(value) ? (value[key] ?? undefined) : undefined;
}

/** A name or an id: a number counts, and an empty string does not. */
export function label(value: Value): string | undefined {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Some exporters write numbers as strings. */
export function numberOf(value: Value): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function listOf(value: Value): AttributeValue[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

/** Makes `finalAnswer` and `final_answer` the same key. */
export function plainKey(key: string): string {
  return key.toLowerCase().replaceAll('_', '');
}

/** The attributes under a prefix, without it. */
export function underPrefix(attributes: Attributes, prefix: string): Attributes | undefined {
  let entries: [string, AttributeValue][] | undefined;
  for (const key in attributes) {
    if (!key.startsWith(prefix)) continue;
    entries ??= [];
    entries.push([key.slice(prefix.length), attributes[key] ?? null]);
  }
  return entries && Object.fromEntries(entries);
}
