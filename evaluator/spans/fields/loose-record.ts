import { isObject } from '../json/json-object.js';

/** A record's fields by a name in which case and punctuation do not count: `traceid` finds `trace_id` and `TraceID`. */
export type LooseRecord = Readonly<Record<string, unknown>>;

export function loose(record: unknown): LooseRecord {
  const fields: Record<string, unknown> = Object.create(null);
  if (isObject(record)) for (const key in record) fields[looseName(key)] ??= record[key] ?? undefined;
  return fields;
}

const MAX_REMEMBERED = 2000;
const looseNames = new Map<string, string>();

function looseName(key: string): string {
  let name = looseNames.get(key);
  if (name === undefined) {
    name = key.toLowerCase().replace(/[_.@-]/g, '');
    if (looseNames.size < MAX_REMEMBERED && key.length < 100) looseNames.set(key, name);
  }
  return name;
}
