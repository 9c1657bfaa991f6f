import { closeSync, mkdirSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { encodeOtlpJson } from '../../../evaluator/spans/otlp/encode-json.js';
import type { Span } from '../../../evaluator/spans/span.js';
import { seededRandom } from '../../../evaluator/statistics/seeded-random.js';
import { type MadeRun, makeRun } from './make-run.js';

export interface Load {
  traces: string;
  /** A case for every run, which finds it by the text of its question. */
  dataset: string;
}

export function* madeRuns(count: number, sessionId?: string): Generator<MadeRun> {
  for (let number = 0; number < count; number++) yield makeRun(number, sessionId);
}

const lineOf = (spans: Span[]): string => `${JSON.stringify(encodeOtlpJson(spans))}\n`;

/** In order, a line is one run. Shuffled, a line is one span, and the spans of a run lie anywhere in the file. */
export function writeLoad(folder: string, runs: Iterable<MadeRun>, { shuffled = false } = {}): Load {
  mkdirSync(folder, { recursive: true });
  const load = { traces: join(folder, 'traces.jsonl'), dataset: join(folder, 'cases.csv') };
  const inOrder = shuffled ? join(folder, 'in-order.jsonl') : load.traces;
  const file = openSync(inOrder, 'w+');
  const cases: MadeRun['case'][] = [];
  const starts = [0];
  for (const run of runs) {
    cases.push(run.case);
    for (const line of shuffled ? run.spans.map((span) => lineOf([span])) : [lineOf(run.spans)]) {
      writeFileSync(file, line);
      starts.push((starts.at(-1) ?? 0) + Buffer.byteLength(line));
    }
  }
  writeFileSync(load.dataset, stringify(cases, { header: true }));
  if (shuffled) copyShuffled(file, starts, load.traces);
  closeSync(file);
  if (shuffled) rmSync(inOrder);
  return load;
}

function copyShuffled(from: number, starts: number[], path: string): void {
  const random = seededRandom(1);
  const lines = starts.slice(1).map((end, line) => ({ start: starts[line] ?? 0, end, rank: random() }));
  const to = openSync(path, 'w');
  for (const { start, end } of lines.sort((a, b) => a.rank - b.rank)) {
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(from, bytes, 0, bytes.length, start);
    writeFileSync(to, bytes);
  }
  closeSync(to);
}
