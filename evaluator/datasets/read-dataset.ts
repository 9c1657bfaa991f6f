import { readFile } from 'node:fs/promises';
import { InputError, messageOf } from '../errors/input-error.js';
import type { Case } from './case.js';
import { caseMaker } from './to-cases.js';

export async function readDataset(
  path: string,
  options: { warn(message: string): void; encoding?: string },
): Promise<Case[]> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new InputError(`Cannot read the dataset ${path}: ${messageOf(error)}`);
  });
  const format = /\.(jsonl|ndjson)$/i.test(path)
    ? (await import('./formats/json-lines.js')).jsonLines
    : (await import('./formats/csv.js')).csv;
  const cases: Case[] = [];
  const toCase = caseMaker(options.warn);
  format.read(new TextDecoder(options.encoding).decode(bytes), path, {
    warn: options.warn,
    row(row, place) {
      const testCase = toCase(row, `${path}, ${place}`);
      if (testCase) cases.push(testCase);
      else options.warn(`${path}, ${place} has no question, and was skipped.`);
    },
  });
  return cases;
}
