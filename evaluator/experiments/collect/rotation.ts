import { existsSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';

export interface Rotation {
  maxBytes: number;
  /** How many full files stay. Without it, all of them. */
  keep?: number;
}

const STAMP = /^\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}$/;

/** Moves the file aside under the name that the Collector would give it: `traces-2026-03-01T09-00-00.000.jsonl`. */
export async function rotate(path: string, { keep }: Rotation): Promise<void> {
  const { dir, name, ext } = parse(path);
  const nameAt = (time: number): string =>
    join(dir, `${name}-${new Date(time).toISOString().slice(0, -1).replaceAll(':', '-')}${ext}`);
  let time = Date.now();
  while (existsSync(nameAt(time))) time++;
  await rename(path, nameAt(time));
  if (keep === undefined) return;
  for (const old of (await rotatedFiles(path)).slice(0, -keep)) await rm(old, { force: true });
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
