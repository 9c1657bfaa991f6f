import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { neverThrow } from '../never-throw.js';
import type { ParamRead } from './param.js';

export interface CacheEntry {
  /** The parameters that the call read. The entry holds only while they have these values. */
  reads: ParamRead[];
  promised: boolean;
  /** The value is then the list of chunks. */
  streamed: boolean;
  value: unknown;
}

/** Throws where two different values could get one hash. */
export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, tagged)).digest('hex').slice(0, 32);
}

/** Tags each value with its type, since JSON alone confuses `undefined`, `NaN` and `null`, and empties a Map. */
function tagged(this: Record<string, unknown>, key: string, converted: unknown): unknown {
  const value = this[key];
  if (typeof value === 'function' || typeof value === 'symbol') throw new Error(`its input holds a ${typeof value}`);
  if (typeof value !== 'object' || value === null) return `${typeof value}:${value}`;
  if (value instanceof Map || value instanceof Set) return [value.constructor.name, ...value];
  if (value instanceof AbortSignal) return 'signal';
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain && converted === value && Object.keys(value).length === 0) {
    throw new Error(`its input holds a ${value.constructor.name}, whose content is hidden`);
  }
  return converted;
}

/** The results for one input: a file for each combination of parameters. A damaged file is a miss. */
export function readEntries(folder: string): CacheEntry[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .filter((name) => name.endsWith('.bin'))
    .flatMap((name) => neverThrow('read a cached result', () => deserialize(readFileSync(join(folder, name)))) ?? []);
}

/** A copy that the app cannot change. Throws where a replay would differ from the value. */
export function faithfulCopy(value: unknown): unknown {
  const copy = deserialize(serialize(value));
  if (!isDeepStrictEqual(copy, value)) throw new Error('its result is not plain data');
  return copy;
}

export function writeEntry(folder: string, entry: CacheEntry): void {
  mkdirSync(folder, { recursive: true });
  // Renamed into place, so that another process never reads half a file.
  const temporary = join(folder, `${randomUUID()}.tmp`);
  writeFileSync(temporary, serialize(entry), { mode: 0o600 });
  renameSync(temporary, join(folder, `${hashOf(entry.reads)}.bin`));
}
