import { createReadStream, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { InputError, messageOf } from '../../errors/input-error.js';
import { pairingKeyOf } from '../../results/comparison/case-outcomes.js';
import type { RunResult } from '../../results/run-result.js';
import { type ListedRun, RunList } from '../run-list.js';

const NEWLINE = 10;
const SPACE = 32;
const CHUNK_BYTES = 1024 * 1024;

/** An experiment's runs: a row for each in memory, and the place in `results.jsonl` of the rest. */
export interface RunIndex {
  list: RunList;
  has(runId: string): boolean;
  read(runId: string): Promise<RunResult | undefined>;
  /** The first run of the same case as a run of another experiment. */
  counterpartOf(run: RunResult): Promise<RunResult | undefined>;
}

/** Changes when the file is written again. */
export function versionOf(path: string): string {
  const { ino, size, mtimeMs } = statSync(path);
  return `${ino} ${size} ${mtimeMs}`;
}

const isBlank = (line: Buffer): boolean => line.every((byte) => byte <= SPACE);
const parsed = (line: Buffer): RunResult => JSON.parse(line.toString().trim()) as RunResult;

/** Steps are most of a line, and the list needs none of them. Neither key can occur in a string, whose quotes are escaped. */
function withoutSteps(line: Buffer): ListedRun {
  const [from, to] = [line.indexOf(',"steps":['), line.lastIndexOf(',"rootCause":')];
  if (from < 0 || to < from) return parsed(line);
  return parsed(Buffer.concat([line.subarray(0, from), line.subarray(to)]));
}

export async function indexRuns(path: string): Promise<RunIndex> {
  const list = new RunList();
  const places = new Map<string, { offset: number; length: number }>();
  const firstOfCase = new Map<string | undefined, string>();
  let [offset, lineNumber] = [0, 0];

  function take(line: Buffer): void {
    lineNumber++;
    try {
      if (!isBlank(line)) {
        const run = withoutSteps(line);
        list.add(run);
        places.set(run.runId, { offset, length: line.length });
        const key = pairingKeyOf(run);
        if (key && !firstOfCase.has(key)) firstOfCase.set(key, run.runId);
      }
    } catch (error) {
      throw new InputError(`${path}:${lineNumber} is damaged (${messageOf(error)}). Score the traces again.`);
    }
    offset += line.length + 1;
  }

  let pieces: Buffer[] = [];
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      const tail = chunk.subarray(start, end);
      take(pieces.length > 0 ? Buffer.concat([...pieces, tail]) : tail);
      pieces = [];
      start = end + 1;
    }
    pieces.push(chunk.subarray(start));
  }
  take(Buffer.concat(pieces));

  async function read(runId: string | undefined): Promise<RunResult | undefined> {
    const place = runId === undefined ? undefined : places.get(runId);
    if (!place) return undefined;
    const file = await open(path);
    try {
      return parsed((await file.read(Buffer.alloc(place.length), 0, place.length, place.offset)).buffer);
    } finally {
      await file.close();
    }
  }

  return {
    list,
    read,
    has: (runId) => places.has(runId),
    counterpartOf: (run) => read(firstOfCase.get(pairingKeyOf(run))),
  };
}
