import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError, messageOf } from '../errors/input-error.js';
import type { RunResult } from './run-result.js';
import { FORMAT_VERSION, type Summary } from './summary.js';

export const DEFAULT_RESULTS_DIR = 'results';
export const SUMMARY_FILE = 'summary.json';
export const RESULTS_FILE = 'results.jsonl';

export function isExperiment(folder: string): boolean {
  return existsSync(join(folder, SUMMARY_FILE));
}

/** Every reader of an experiment's folder starts here, so that a newer format is refused in one place. */
export function readSummary(folder: string): Summary {
  const path = join(folder, SUMMARY_FILE);
  if (!isExperiment(folder)) {
    const found = existsSync(folder) && statSync(folder);
    const problem = !found ? 'does not exist' : found.isDirectory() ? `holds no ${SUMMARY_FILE}` : 'is not a folder';
    throw new InputError(`${folder} ${problem}. ${adviceOn(folder)}`);
  }
  const summary = parse<Partial<Summary> | null>(readFileSync(path, 'utf8'), path);
  if (typeof summary?.formatVersion !== 'number') {
    throw new InputError(`${path} was not written by otel-eval: it has no formatVersion. Name another folder.`);
  }
  if (summary.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${path} has format version ${summary.formatVersion}, and this otel-eval knows versions up to ` +
        `${FORMAT_VERSION}. Upgrade otel-eval to open it.`,
    );
  }
  return summary as Summary;
}

/** People name an experiment by its run id, by one of its files, or by the folder that holds it. */
function adviceOn(folder: string): string {
  const inside = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).sort() : [];
  const meant = [
    dirname(folder),
    ...inside.map((name) => join(folder, name)),
    join(DEFAULT_RESULTS_DIR, folder),
  ].findLast(isExperiment);
  return meant ? `Did you mean ${meant}?` : 'Name a folder that otel-eval score or otel-eval run wrote.';
}

export async function* readResults(folder: string): AsyncGenerator<RunResult> {
  const path = join(folder, RESULTS_FILE);
  if (!existsSync(path)) throw new InputError(`${path} is missing. Score the traces again to write it.`);
  const input = createReadStream(path);
  let lineNumber = 0;
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      lineNumber++;
      if (line.trim() !== '') yield parse<RunResult>(line, `${path}:${lineNumber}`);
    }
  } finally {
    input.destroy();
  }
}

function parse<T>(text: string, place: string): T {
  try {
    return JSON.parse(text.replace(/^\ufeff/, '')) as T;
  } catch (error) {
    throw new InputError(`${place} is damaged (${messageOf(error)}). Score the traces again into a new folder.`);
  }
}
