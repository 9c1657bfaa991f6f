import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError, messageOf } from '../errors/input-error.js';
import { packageFile } from '../results/version.js';

/** Copies the files of `starter/`, but none over a file that is there. */
export function writeStarter(folder: string): { path: string; isNew: boolean }[] {
  const starter = packageFile('starter');
  try {
    mkdirSync(folder, { recursive: true });
    return readdirSync(starter).map((name) => {
      const path = join(folder, name);
      return { path, isNew: writeIfNew(path, readFileSync(join(starter, name))) };
    });
  } catch (error) {
    throw new InputError(`Could not write to ${folder}: ${messageOf(error)}. Name another folder.`);
  }
}

function writeIfNew(path: string, content: Buffer): boolean {
  try {
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}
