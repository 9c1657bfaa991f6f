import { createGunzip } from 'node:zlib';
import { codeOf } from '../../errors/input-error.js';
import { BrokenData } from '../broken-data.js';
import type { ByteReader } from './byte-reader.js';

export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** Deflate grows a thousandfold at most, so this bounds what is held at once. */
const SLICE_BYTES = 32 * 1024;

/** All members of a gzip stream. It is fed by hand because a failing pipeline drops what it has already unpacked. */
export async function* gunzip(reader: ByteReader): AsyncGenerator<Buffer> {
  const stream = createGunzip({ chunkSize: 256 * 1024 });
  const unpacked: Buffer[] = [];
  let failure: unknown;
  let wake = (): void => {};
  stream.on('data', (chunk) => unpacked.push(chunk));
  stream.on('error', (error) => {
    failure = error;
  });
  stream.on('close', () => wake());
  try {
    while (!stream.closed) {
      const more = await reader.fill(1);
      if (stream.closed) break;
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (more) stream.write(reader.take(SLICE_BYTES), () => resolve());
        else stream.end();
      });
      yield* unpacked.splice(0);
    }
    yield* unpacked;
  } finally {
    stream.destroy();
  }
  if (codeOf(failure) === 'Z_BUF_ERROR') throw new BrokenData('the gzip data is cut off');
  if (failure) throw new BrokenData('the gzip data is damaged, and nothing after the damage can be read');
}
