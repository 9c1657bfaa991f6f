import { readdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';

export interface Rotation {
  maxBytes: number;
  /** How many full files stay. Without it, all of them. */
  keep?: number;
  /** Spares a full file, by its name, however many there are. */
  isNeeded?(name: string): boolean;
}

const STAMP = /^\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}$/;
const STAMP_LENGTH = '2026-03-01T09-00-00.000'.length;

/** Moves the file aside under the name that the Collector would give it: `traces-2026-03-01T09-00-00.000.jsonl`. */
export async function rotate(path: string, { keep, isNeeded }: Rotation): Promise<void> {
  const { dir, name, ext } = parse(path);
  const nameAt = (time: number): string =>
    join(dir, `${name}-${new Date(time).toISOString().slice(0, -1).replaceAll(':', '-')}${ext}`);
  // The names must sort in the order of the files, even where the clock is set back.
  const last = (await rotatedFiles(path)).at(-1) ?? '';
  const lastStamp = last.slice(0, last.length - ext.length).slice(-STAMP_LENGTH);
  const lastTime = Date.parse(`${lastStamp.replace(/-(\d\d)-(\d\d\.)/, ':$1:$2')}Z`);
  await rename(path, nameAt(Math.max(Date.now(), (lastTime || 0) + 1)));
  if (keep === undefined) return;
  for (const old of (await rotatedFiles(path)).slice(0, -keep)) {
    if (!isNeeded?.(basename(old))) await rm(old, { force: true });
  }
}

/** The full files that were once at this path, oldest first. */
export async function rotatedFiles(path: string): Promise<string[]> {
  const { dir, name, ext } = parse(path);
  const stampOf = (file: string): string => file.slice(name.length + 1, file.length - ext.length);
  return (await readdir(dirname(path)))
    .filter((file) => file === `${name}-${stampOf(file)}${ext}` && STAMP.test(stampOf(file)))
    .sort()
    .map((file) => join(dir, file));
}
