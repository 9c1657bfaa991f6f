import { randomUUID } from 'node:crypto';
import { access, constants, mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { codeOf, InputError } from '../errors/input-error.js';
import { readBytes } from './read-dataset.js';

/** Replaces a file in one step, so that a crash leaves the old or the new. `before` is what it must still hold. */
export async function saveFile(path: string, bytes: Buffer, before: Buffer | undefined): Promise<void> {
  const target = before ? await realpath(path) : path;
  if (before) await access(target, constants.W_OK);
  await mkdir(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx');
    try {
      if (before) await file.chmod((await stat(target)).mode);
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    const now = await readBytes(target);
    if (now && !before?.equals(now))
      throw new InputError(`${path} was changed by another program just now. Try again.`);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Keeps the bytes as the next of `<path>.versions/1.csv`, `2.csv` and so on, and returns that path. */
export async function keepVersion(path: string, bytes: Buffer): Promise<string> {
  await mkdir(`${path}.versions`, { recursive: true });
  const { mode } = await stat(path);
  for (let number = 1; ; number++) {
    const version = join(`${path}.versions`, `${number}${extname(path)}`);
    try {
      await writeFile(version, bytes, { flag: 'wx', flush: true, mode });
      return version;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}
