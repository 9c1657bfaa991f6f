import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, messageOf } from '../../errors/input-error.js';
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

/** A file of JSON lines. Lines that arrive during a write go out together in the next one. */
export async function openTraceLog(path: string, rotation?: Rotation): Promise<TraceLog> {
  await checkWritable(path);
  const waiting: Entry[] = [];
  let writing = false;

  /** Opens the file each time, so that one which was moved or deleted is made again rather than written into the void. */
  async function writeSome(): Promise<void> {
    let group: Entry[] = [];
    try {
      const file = await openToAppend(path);
      try {
        const { size } = await file.stat();
        group = waiting.splice(0, countThatFit(waiting, size, rotation?.maxBytes ?? Infinity));
        const parts = group.map((entry) => entry.bytes);
        // A line that a crash or a full disk left unfinished must not swallow the next one.
        if (size > 0 && (await byteAt(file, size - 1)) !== NEWLINE[0]) parts.unshift(NEWLINE);
        if (group.length > 0) await writeWhole(file, Buffer.concat(parts));
      } finally {
        await file.close();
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
    while (waiting.length > 0) await writeSome();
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

async function openToAppend(path: string): Promise<FileHandle> {
  return open(path, 'a+').catch(async () => {
    await mkdir(dirname(path), { recursive: true });
    return open(path, 'a+');
  });
}

async function writeWhole(file: FileHandle, bytes: Buffer): Promise<void> {
  for (let written = 0; written < bytes.length; ) written += (await file.write(bytes, written)).bytesWritten;
}

async function byteAt(file: FileHandle, position: number): Promise<number | undefined> {
  return (await file.read(Buffer.alloc(1), 0, 1, position)).buffer[0];
}

async function checkWritable(path: string): Promise<void> {
  const file = await openToAppend(path).catch((error: unknown) => {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}. Give --out a file that can be written.`);
  });
  try {
    if ((await file.stat()).size === 0) return;
    const { buffer, bytesRead } = await file.read(Buffer.alloc(64), 0, 64, 0);
    // An indented document opens with a brace alone on its line.
    if (/^\s*(\{(?! *\r?\n)|$)/.test(buffer.toString('utf8', 0, bytesRead))) return;
    throw new InputError(`${path} holds something other than JSON lines. Give --out another file.`);
  } finally {
    await file.close();
  }
}
