import { BrokenData } from '../broken-data.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { ByteReader } from './byte-reader.js';

const isFrame = (head: Buffer): boolean => head.length >= 4 && head.readUInt32LE(0) === 0xfd2fb528;
const isSkippable = (head: Buffer): boolean => head.length >= 4 && head.readUInt32LE(0) >>> 4 === 0x184d2a5;

export const isZstd = (head: Buffer): boolean => isFrame(head) || isSkippable(head);

const damaged = (): BrokenData => new BrokenData('the zstd data is damaged, and nothing after the damage can be read');

/**
 * All frames of a zstd stream (RFC 8878). The decoder unpacks whatever it is given at once and trusts the frame's
 * header, so it gets one block, of 128 KB at most, at a time, and only after the header has been checked.
 */
export async function* unzstd(reader: ByteReader): AsyncGenerator<Buffer> {
  const { Decompress } = await import('fzstd');
  const unpacked: Buffer[] = [];
  while (await reader.fill(1)) {
    await need(reader, 8);
    if (isSkippable(reader.buffer)) {
      await need(reader, 8 + reader.buffer.readUInt32LE(4));
      reader.take(8 + reader.buffer.readUInt32LE(4));
      continue;
    }
    if (!isFrame(reader.buffer)) throw damaged();
    const decoder = new Decompress((data) => unpacked.push(Buffer.from(data.buffer, data.byteOffset, data.length)));
    const checksumBytes = reader.buffer.readUInt8(4) & 4;
    for (let start = await headerLength(reader), last = false; !last; start = 0) {
      await need(reader, start + 3);
      const block = reader.buffer.readUIntLE(start, 3);
      last = (block & 1) === 1;
      const isRun = ((block >> 1) & 3) === 1;
      if (block >> 3 > 128 * 1024) throw damaged();
      const length = start + 3 + (isRun ? 1 : block >> 3) + (last ? checksumBytes : 0);
      await need(reader, length);
      try {
        decoder.push(reader.take(length), last);
      } catch {
        throw damaged();
      }
      yield* unpacked.splice(0);
    }
  }
}

async function need(reader: ByteReader, length: number): Promise<void> {
  if (length > LIMITS.valueBytes) throw damaged();
  if (!(await reader.fill(length))) throw new BrokenData('the zstd data is cut off');
}

async function headerLength(reader: ByteReader): Promise<number> {
  const flags = reader.buffer.readUInt8(4);
  const singleSegment = (flags >> 5) & 1;
  const sizeBytes = flags >> 6 === 0 ? singleSegment : 1 << (flags >> 6);
  const length = 6 - singleSegment + ((1 << (flags & 3)) >> 1) + sizeBytes;
  await need(reader, length);
  const descriptor = reader.buffer.readUInt8(5);
  const windowBytes = singleSegment
    ? reader.buffer.subarray(length - sizeBytes, length).reduceRight((size, byte) => size * 256 + byte, 0)
    : 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
  if (windowBytes > LIMITS.valueBytes) throw tooLarge('the memory needed to decompress its zstd data');
  return length;
}
