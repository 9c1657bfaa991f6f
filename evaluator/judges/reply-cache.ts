import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../errors/input-error.js';

/** Keys are hexadecimal hashes. Neither function rejects: a cache that fails only costs calls. */
export interface ReplyCache {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

/**
 * One file for each reply, put in place by a rename: no lock to leave behind, and never half a file. The files are
 * small, so blocking calls cost less than the thread pool would, and cannot run out of file handles.
 */
export function diskCache(folder: string, warn: (message: string) => void): ReplyCache {
  const fileOf = (key: string): string => join(folder, key.slice(0, 2), `${key.slice(2)}.json`);
  let warned = false;
  return {
    async get(key) {
      try {
        return existsSync(fileOf(key)) ? readFileSync(fileOf(key), 'utf8') : undefined;
      } catch {
        return undefined;
      }
    },
    async set(key, value) {
      const file = fileOf(key);
      const draft = `${file}.${randomUUID()}.tmp`;
      try {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(draft, value);
        renameSync(draft, file);
      } catch (error) {
        if (!warned)
          warn(`The judge's replies cannot be cached, so the next scoring will ask again: ${messageOf(error)}`);
        warned = true;
      }
    },
  };
}
