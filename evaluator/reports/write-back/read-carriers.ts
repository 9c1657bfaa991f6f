import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '../../errors/input-error.js';
import type { Carrier } from './carrier.js';
import { EVALUATIONS_FILE } from './evaluations-report.js';

/** Of a request's JSON. A proxy such as nginx takes 1 MB unless told otherwise, and gRPC behind a Collector 4 MB. */
export const BATCH_BYTES = 512 * 1024;

/** The carrier spans of an experiment, in batches that each make one request. */
export async function* readCarriers(folder: string): AsyncGenerator<Carrier[]> {
  const path = join(folder, EVALUATIONS_FILE);
  if (!existsSync(path)) throw new InputError(`${path} is missing. Score the traces again to write it.`);
  const input = createReadStream(path);
  let batch: Carrier[] = [];
  let bytes = 0;
  let lineNumber = 0;
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      lineNumber++;
      if (line.trim() === '') continue;
      const carriers = carriersIn(line, `${path}:${lineNumber}`);
      const bytesEach = Buffer.byteLength(line) / carriers.length;
      for (const carrier of carriers) {
        batch.push(carrier);
        bytes += bytesEach;
        if (bytes < BATCH_BYTES) continue;
        yield batch;
        [batch, bytes] = [[], 0];
      }
    }
  } finally {
    input.destroy();
  }
  if (batch.length > 0) yield batch;
}

export function carriersIn(line: string, place: string): Carrier[] {
  try {
    const carriers: Carrier[] = JSON.parse(line.trim()).resourceSpans[0].scopeSpans[0].spans;
    if (carriers.every(({ attributes, events }) => Array.isArray(attributes) && Array.isArray(events))) return carriers;
  } catch {
    // Whatever is wrong with the line, the cure is the same.
  }
  throw new InputError(`${place} is damaged. Score the traces again to write it anew.`);
}
