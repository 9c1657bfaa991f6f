import { BrokenData } from '../broken-data.js';
import type { ByteReader } from '../bytes/byte-reader.js';
import { LIMITS, tooLarge } from '../limits.js';

/** The tags of fields 1 and 2 where they hold messages. */
export const [FIELD_1, FIELD_2] = [0x0a, 0x12];

const PIECE_BYTES = 1024 * 1024;
/** Requests, resources and scopes are cut. What lies in a scope, a span or log record, stays whole. */
const RECORD_DEPTH = 2;

/** Where the content lies of the field that the bytes start with, if that is a message or a string. */
export function fieldAt(bytes: Buffer): { start: number; end: number } | undefined {
  if (((bytes[0] ?? 0) & 7) !== 2) return undefined;
  const lengthStart = (bytes[0] as number) < 0x80 ? 1 : 2;
  let length = 0;
  for (const [index, byte] of bytes.subarray(lengthStart, lengthStart + 5).entries()) {
    length += (byte & 0x7f) * 128 ** index;
    if (byte < 0x80) return { start: lengthStart + index + 1, end: lengthStart + index + 1 + length };
  }
  return undefined;
}

/**
 * The next field of a request as several small ones, each with some of its records. Serialisers write fields in order
 * of number, so the resource and scope come before the records and can be repeated in every piece. Throws BrokenData.
 */
export async function* splitField(reader: ByteReader, depth = 0): AsyncGenerator<Buffer> {
  const isComplete = await reader.fill(7);
  const field = fieldAt(reader.buffer);
  const tag = reader.buffer[0];
  if (!field || (depth === 0 && tag !== FIELD_1)) throw isComplete ? damaged() : cutOff(reader);
  if (field.end <= PIECE_BYTES || depth === RECORD_DEPTH || (depth > 0 && tag !== FIELD_2)) {
    if (field.end > LIMITS.valueBytes) throw tooLarge('a protobuf message in it');
    if (!(await reader.fill(field.end))) throw cutOff(reader);
    yield reader.take(field.end);
    return;
  }
  const end = reader.offset + field.end;
  reader.take(field.start);
  let shared: Buffer[] = [];
  let run: Buffer[] = [];
  let size = 0;
  while (reader.offset < end) {
    for await (const inner of splitField(reader, depth + 1)) {
      if (inner[0] === FIELD_1) shared = [inner];
      else run.push(inner);
      size += inner.length;
      if (size < PIECE_BYTES) continue;
      yield wrap(tag as number, [...shared, ...run]);
      [run, size] = [[], 0];
    }
  }
  if (reader.offset > end) throw damaged();
  if (run.length > 0) yield wrap(tag as number, [...shared, ...run]);
}

const damaged = (): BrokenData => new BrokenData('the protobuf data is damaged from here on');
const cutOff = (reader: ByteReader): BrokenData =>
  new BrokenData(reader.takeDamage() ?? 'the protobuf data is cut off');

function wrap(tag: number, fields: Buffer[]): Buffer {
  const header = [tag];
  let length = fields.reduce((sum, field) => sum + field.length, 0);
  for (; length >= 0x80; length >>>= 7) header.push((length & 0x7f) | 0x80);
  return Buffer.concat([Buffer.from([...header, length]), ...fields]);
}
