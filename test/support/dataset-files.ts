import { join } from 'node:path';
import { readDataset } from '../../evaluator/datasets/read-dataset.js';
import { scratchFolder } from './command.js';

/** A path in a folder that lasts for the test. With no content, the file does not exist. */
export function datasetFile(name: string, content?: string | Buffer): string {
  return join(scratchFolder(content === undefined ? {} : { [name]: content }), name);
}

export async function readFrom(path: string, encoding?: string) {
  const warnings: string[] = [];
  const cases = await readDataset(path, { encoding, warn: (message) => warnings.push(message) });
  return { cases, warnings };
}

export function read(name: string, content: string | Buffer, encoding?: string) {
  return readFrom(datasetFile(name, content), encoding);
}
