import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError, messageOf } from '../errors/input-error.js';

const LOCK_FILE = '.live-lock';

/** Makes the folder, and keeps a second live scoring out of it. Returns what lets it go. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, LOCK_FILE);
  try {
    mkdirSync(folder, { recursive: true });
    while (!create(path)) {
      checkUnlocked(folder, '--results');
      rmSync(path, { force: true });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Could not write to ${folder}: ${messageOf(error)}. Name another folder with --results.`);
  }
  return () => rmSync(path, { force: true });
}

/** `flag` is the one that names the folder. */
export function checkUnlocked(folder: string, flag: string): void {
  const path = join(folder, LOCK_FILE);
  const owner = existsSync(path) ? Number(readFileSync(path, 'utf8')) : 0;
  if (!isAnotherProcess(owner)) return;
  throw new InputError(
    `Process ${owner} is scoring into ${folder}. Name another folder with ${flag}, or delete ${path} if that ` +
      'process is no otel-eval.',
  );
}

function create(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    return false;
  }
}

/** A container that is started again gives its program the same id as before. */
function isAnotherProcess(pid: number): boolean {
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
