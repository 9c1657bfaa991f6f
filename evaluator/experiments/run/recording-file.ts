import { existsSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { writeOutput } from '../../reports/write-output.js';
import { encodeOtlpJson, encodeOtlpLogsJson } from '../../spans/otlp/encode-json.js';
import type { SpanBatch } from '../../spans/span.js';
import type { Recording } from './drive.js';

/** The requests and the app's spans. `otel-eval score` reads it as it does any trace file. */
export const tracesFileIn = (folder: string): string => join(folder, 'traces.otlp.jsonl');

/** Tells a later phase why the recording is partial. */
const shortfallFileIn = (folder: string): string => join(folder, 'incomplete.txt');

const draftIn = (folder: string): string => join(folder, '.traces.draft');

/** Answers cost time and money, so a folder that cannot take them is refused before the first is asked for. */
export async function checkWritable(folder: string): Promise<void> {
  const isNew = !existsSync(folder);
  await writeOutput(draftIn(folder), '--out', '');
  rmSync(draftIn(folder));
  if (isNew) rmdirSync(folder);
}

export async function saveRecording(folder: string, { batches, incomplete }: Recording): Promise<void> {
  const draft = draftIn(folder);
  await writeOutput(draft, '--out', linesOf(batches));
  await rename(draft, tracesFileIn(folder));
  if (incomplete.length > 0) writeFileSync(shortfallFileIn(folder), `${incomplete.join('\n')}\n`);
  else rmSync(shortfallFileIn(folder), { force: true });
}

export function savedShortfalls(folder: string): string[] {
  const path = shortfallFileIn(folder);
  return existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : [];
}

function* linesOf(batches: SpanBatch[]): Generator<string> {
  for (const { spans, logs } of batches) {
    yield `${JSON.stringify(encodeOtlpJson(spans))}\n`;
    if (logs.length > 0) yield `${JSON.stringify(encodeOtlpLogsJson(logs))}\n`;
  }
}
