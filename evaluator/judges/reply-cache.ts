import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../errors/input-error.js';

/** Keys are hexadecimal hashes. Neither function rejects: a cache that fails only costs calls. */
export interface ReplyCache {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

/** One file for each reply, put in place by a rename: no lock to leave behind, and never half a file. */
export function diskCache(folder: string, warn: (message: string) => void): ReplyCache {
  const fileOf = (key: string): string => join(folder, key.slice(0, 2), `${key.slice(2)}.json`);
  let warned = false;
  return {
    get: (key) => readFile(fileOf(key), 'utf8').catch(() => undefined),
    async set(key, value) {
      const file = fileOf(key);
      const draft = `${file}.${randomUUID()}.tmp`;
      try {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(draft, value);
        await rename(draft, file);
      } catch (error) {
        if (!warned)
          warn(`The judge's replies cannot be cached, so the next scoring will ask again: ${messageOf(error)}`);
        warned = true;
      }
    },
  };
}
