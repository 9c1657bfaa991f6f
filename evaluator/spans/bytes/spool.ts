import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ByteReader } from './byte-reader.js';

/** The bytes that a reader consumes from now on, kept on disk to be read again. Offsets count from the first. */
export interface Spool {
  append(bytes: Buffer): Promise<void>;
  read(start: number, end: number): Promise<Buffer>;
  close(): Promise<void>;
}

/** A plain file is its own spool. Anything else goes to a temporary file, unlinked at once so that none is left. */
export async function openSpool({ path, offset }: ByteReader): Promise<Spool> {
  const temporary = join(tmpdir(), `otel-eval-${randomUUID()}`);
  const file = await (path === undefined ? open(temporary, 'ax+', 0o600) : open(path));
  if (path === undefined) await unlink(temporary);
  const base = path === undefined ? 0 : offset;
  return {
    append: async (bytes) => (path === undefined ? file.appendFile(bytes) : undefined),
    async read(start, end) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(end - start), 0, end - start, base + start);
      return buffer.subarray(0, bytesRead);
    },
    close: () => file.close(),
  };
}

const CHUNK_BYTES = 1024 * 1024;

/** The spool's first `length` bytes. Closes it afterwards. */
export async function* drain(spool: Spool, length: number): AsyncGenerator<Buffer> {
  try {
    for (let start = 0; start < length; start += CHUNK_BYTES) {
      yield await spool.read(start, Math.min(length, start + CHUNK_BYTES));
    }
  } finally {
    await spool.close();
  }
}
