import { BrokenData } from '../broken-data.js';
import type { ByteReader } from '../bytes/byte-reader.js';
import { isGzip } from '../bytes/gzip.js';
import { isZstd } from '../bytes/zstd.js';
import { LIMITS, tooLarge } from '../limits.js';

/** The Collector's file exporter puts a 4-byte length before each protobuf message, and each compressed one. */
export function isLengthPrefixed(head: Buffer): boolean {
  let start = 0;
  while (start + 8 < head.length && head.readUInt32BE(start) === 0) start += 4;
  // Text has no first byte as low as this.
  return (head[start] ?? 0xff) < 0x09 && startsMessage(head.subarray(start + 4));
}

const startsMessage = (bytes: Buffer): boolean =>
  bytes[0] === 0x0a || bytes[0] === 0x7b || isZstd(bytes) || isGzip(bytes);

/** The bytes of each message, or why the rest cannot be read. */
export async function* prefixedMessages(reader: ByteReader): AsyncGenerator<Buffer | BrokenData> {
  while ((await reader.fill(8)) || reader.buffer.length > 0) {
    const length = reader.buffer.length < 4 ? 1 : reader.buffer.readUInt32BE(0);
    if (length > LIMITS.valueBytes) {
      if (startsMessage(reader.buffer.subarray(4))) throw tooLarge('a message in it');
      yield new BrokenData('the file is damaged from here on');
      return;
    }
    if (!(await reader.fill(4 + length))) {
      yield new BrokenData(reader.takeDamage() ?? 'the message is cut off');
      return;
    }
    yield reader.take(4 + length).subarray(4);
  }
}
