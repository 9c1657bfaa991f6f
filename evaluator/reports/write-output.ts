import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, messageOf } from '../errors/input-error.js';

/** Writes a file that the user named with a flag, making its folder if need be. */
export async function writeOutput(
  path: string,
  flag: string,
  content: string | Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (error) {
    throw new InputError(`Could not write ${path}: ${messageOf(error)}. Name another file with ${flag}.`);
  }
}
