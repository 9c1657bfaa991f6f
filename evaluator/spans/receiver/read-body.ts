import type { IncomingMessage } from 'node:http';
import { gunzipSync, inflateSync } from 'node:zlib';
import { codeOf } from '../../errors/input-error.js';
import { Refusal } from './refusal.js';

const tooLarge = (limit: number): Refusal =>
  new Refusal(413, `The request is larger than the limit of ${limit} bytes. Send smaller batches.`);

/** `hold` is told of each part before it is kept, and may refuse it. */
export function readBody(request: IncomingMessage, limit: number, hold: (bytes: number) => void): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > limit) throw tooLarge(limit);
    const chunks: Buffer[] = [];
    let size = 0;
    const keep = (chunk: Buffer): void => {
      try {
        size += chunk.length;
        if (size > limit) throw tooLarge(limit);
        hold(chunk.length);
        chunks.push(chunk);
      } catch (error) {
        // The rest is read and thrown away: a sender that is cut off sees no status, and tries again.
        request.off('data', keep);
        chunks.length = 0;
        reject(error);
      }
    };
    request.on('data', keep).on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new Refusal(400, 'The request was cut short.')));
  });
}

const DECOMPRESSORS = new Map([
  ['gzip', gunzipSync],
  ['deflate', inflateSync],
]);

/** Synchronous, so that however many requests arrive, only one at a time grows to the limit. */
export function decompressed(body: Buffer, contentEncoding: string | undefined, limit: number): Buffer {
  const name = contentEncoding?.trim().toLowerCase() || 'identity';
  if (name === 'identity') return body;
  const decompress = DECOMPRESSORS.get(name);
  if (!decompress) throw new Refusal(415, 'Send the request uncompressed, or with Content-Encoding: gzip.');
  try {
    return decompress(body, { maxOutputLength: limit, chunkSize: 256 * 1024 });
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge(limit)
      : new Refusal(400, `The body is not valid ${name}.`);
  }
}
