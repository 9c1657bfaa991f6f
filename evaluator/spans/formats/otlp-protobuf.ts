import { BrokenData } from '../broken-data.js';
import type { ByteReader } from '../bytes/byte-reader.js';
import { type JsonObject, objectsIn } from '../json/json-object.js';
import { LIMITS, tooLarge } from '../limits.js';

const FIELD_1 = 0x0a;
const FIELD_2 = 0x12;

/** A request starts with the byte of a line feed, as JSON may; but field 2's tag follows soon, and is not text. */
export function isProtobuf(head: Buffer): boolean {
  const entry = entryAt(head);
  const next = entry && head[entry.start];
  return (next === FIELD_1 || next === FIELD_2) && head.subarray(0, 512).includes(FIELD_2);
}

function entryAt(bytes: Buffer): { start: number; end: number } | undefined {
  if (bytes[0] !== FIELD_1) return undefined;
  let length = 0;
  for (const [index, byte] of bytes.subarray(1, 6).entries()) {
    length += (byte & 0x7f) * 128 ** index;
    if (byte < 0x80) return { start: index + 2, end: index + 2 + length };
  }
  return undefined;
}

/**
 * A request of traces or logs in OTLP's JSON form, one resource at a time, or why one cannot be read. Requests
 * written one after another are one request to protobuf.
 */
export async function* protobufRequests(reader: ByteReader): AsyncGenerator<JsonObject | BrokenData> {
  const { protobufToJson } = await import('../otlp/decode-protobuf.js');
  while ((await reader.fill(6)) || reader.buffer.length > 0) {
    const entry = entryAt(reader.buffer);
    if (entry && entry.end > LIMITS.valueBytes) throw tooLarge('a protobuf message in it');
    if (!entry || !(await reader.fill(entry.end))) {
      const isCut = entry !== undefined || reader.buffer.length < 6;
      yield new BrokenData(reader.takeDamage() ?? `the protobuf data is ${isCut ? 'cut off' : 'damaged from here on'}`);
      return;
    }
    const bytes = reader.take(entry.end);
    // Nothing names the signal, but the fields of a span, a log record and a metric differ in type.
    const traces = attempt(() => protobufToJson('ExportTraceServiceRequest', bytes));
    if (!(traces instanceof BrokenData) && holdsSpans(traces)) yield traces;
    else yield attempt(() => protobufToJson('ExportLogsServiceRequest', bytes), traces);
  }
}

function attempt(decode: () => JsonObject, earlier?: unknown): JsonObject | BrokenData {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof BrokenData)) throw error;
    return earlier instanceof BrokenData ? earlier : error;
  }
}

function holdsSpans(request: JsonObject): boolean {
  const scopes = objectsIn(request.resourceSpans).flatMap((group) => objectsIn(group.scopeSpans));
  const spans = scopes.flatMap((scope) => objectsIn(scope.spans));
  return (
    spans.length === 0 || spans.some(({ spanId, startTimeUnixNano }) => startTimeUnixNano ?? `${spanId}`.length === 16)
  );
}
