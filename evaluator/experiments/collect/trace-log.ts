import { closeSync, fstatSync, mkdirSync, openSync, write } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { InputError, messageOf } from '../../errors/input-error.js';
import { bytesAt } from './bytes-at.js';
import { type Rotation, rotate } from './rotation.js';

export interface TraceLog {
  /** Resolves once the operating system has the line, so that the end of this process cannot lose it. */
  append(line: string): Promise<void>;
}

interface Entry {
  bytes: Buffer;
  resolve(): void;
  reject(error: unknown): void;
}

const NEWLINE = Buffer.from('\n');
const writeSomeOf = promisify(write);

/** A file of JSON lines. Lines that arrive during a write go out together in the next one. */
export function openTraceLog(path: string, rotation?: Rotation): TraceLog {
  checkWritable(path);
  const waiting: Entry[] = [];
  let writing = false;

  /** Opens the file each time, so that one which was moved or deleted is made again. Only the write can be slow. */
  async function writeGroup(): Promise<void> {
    let group: Entry[] = [];
    try {
      const file = openToAppend(path);
      try {
        const { size } = fstatSync(file);
        group = waiting.splice(0, countThatFit(waiting, size, rotation?.maxBytes ?? Infinity));
        const parts = group.map((entry) => entry.bytes);
        // A line that a crash or a full disk left unfinished must not swallow the next one.
        if (size > 0 && !bytesAt(file, size - 1, 1).equals(NEWLINE)) parts.unshift(NEWLINE);
        if (group.length > 0) await writeWhole(file, Buffer.concat(parts));
      } finally {
        closeSync(file);
      }
      if (group.length === 0 && rotation) await rotate(path, rotation);
      for (const entry of group) entry.resolve();
    } catch (error) {
      const failure = new Error(`Cannot write ${path}: ${messageOf(error)}`, { cause: error });
      for (const entry of [...group, ...waiting.splice(0)]) entry.reject(failure);
    }
  }

  async function writeAll(): Promise<void> {
    writing = true;
    while (waiting.length > 0) await writeGroup();
    writing = false;
  }

  return {
    append: (line) =>
      new Promise((resolve, reject) => {
        waiting.push({ bytes: Buffer.from(`${line}\n`), resolve, reject });
        if (!writing) void writeAll();
      }),
  };
}

/** A line larger than the limit gets a file to itself. */
function countThatFit(entries: Entry[], size: number, maxBytes: number): number {
  let total = size;
  const first = entries.findIndex(({ bytes }) => {
    total += bytes.length;
    return total > maxBytes && total > bytes.length;
  });
  return first < 0 ? entries.length : first;
}

function openToAppend(path: string): number {
  try {
    return openSync(path, 'a+');
  } catch {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'a+');
  }
}

async function writeWhole(file: number, bytes: Buffer): Promise<void> {
  for (let written = 0; written < bytes.length; ) written += (await writeSomeOf(file, bytes, written)).bytesWritten;
}

function checkWritable(path: string): void {
  let start: string;
  try {
    const file = openToAppend(path);
    start = fstatSync(file).size > 0 ? bytesAt(file, 0, 64).toString() : '';
    closeSync(file);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}. Give --out a file that can be written.`);
  }
  // An indented document opens with a brace alone on its line.
  if (!/^\s*(\{(?! *\r?\n)|$)/.test(start)) {
    throw new InputError(`${path} holds something other than JSON lines. Give --out another file.`);
  }
}
