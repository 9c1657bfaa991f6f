import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { codeOf, InputError, messageOf } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';

export interface FoundFile {
  path: string;
  /** Named by the user, rather than met in a folder or matched by a glob. */
  isNamed: boolean;
  /** Not a pipe or a device. */
  isRegular: boolean;
}

export const STANDARD_INPUT = '-';

/** The files that paths, folders and globs stand for, each once and in a fixed order. */
export async function findFiles(patterns: string[]): Promise<FoundFile[]> {
  const files = new Map<string, FoundFile>();
  for (const pattern of patterns) {
    for (const file of await expand(pattern)) {
      const identity = file.isRegular ? await realpath(file.path).catch(() => file.path) : file.path;
      if (!files.has(identity)) files.set(identity, file);
    }
  }
  return [...files.values()];
}

async function expand(pattern: string): Promise<FoundFile[]> {
  if (pattern === STANDARD_INPUT) return [{ path: pattern, isNamed: true, isRegular: false }];
  const found = await stat(pattern).catch((error) => {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw unreadable(pattern, error);
  });
  if (found && !found.isDirectory()) return [{ path: pattern, isNamed: true, isRegular: found.isFile() }];
  const paths = found ? await filesIn(pattern) : await matches(pattern);
  if (paths.length === 0) {
    throw new InputError(found ? `The folder ${pattern} holds no files.` : `No file matches ${pattern}.`);
  }
  return paths.sort().map((path) => ({ path, isNamed: false, isRegular: true }));
}

/** Hidden entries and node_modules are left out, and links to folders, which may form a loop. */
async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw unreadable(folder, error);
  });
  const paths: string[][] = [];
  for (const entry of entries) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
    if (entry.isDirectory()) paths.push(await filesIn(path));
    else if (target?.isFile()) paths.push([path]);
  }
  return paths.flat();
}

async function matches(pattern: string): Promise<string[]> {
  const { glob, isDynamicPattern } = await import('tinyglobby');
  const slashed = process.platform === 'win32' ? pattern.replaceAll('\\', '/') : pattern;
  if (pattern !== '' && isDynamicPattern(slashed)) {
    const options = { absolute: isAbsolute(pattern), onlyFiles: false, expandDirectories: false };
    const paths: string[][] = [];
    for (const path of await glob(slashed, { ...options, ignore: ['**/node_modules/**'] })) {
      paths.push(path.endsWith('/') ? await filesIn(path) : [path]);
    }
    return paths.flat();
  }
  const neighbours = await readdir(dirname(pattern)).catch(() => []);
  throw new InputError(`There is no file or folder ${pattern}.${didYouMean(basename(pattern), neighbours)}`);
}

export function unreadable(path: string, error: unknown): InputError {
  const reason = codeOf(error) === 'EACCES' ? 'permission denied' : messageOf(error);
  return new InputError(`Cannot read ${path}: ${reason}.`, { cause: error });
}
