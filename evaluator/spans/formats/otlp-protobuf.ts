import { BrokenData } from '../broken-data.js';
import type { ByteReader } from '../bytes/byte-reader.js';
import { type JsonObject, objectsIn } from '../json/json-object.js';
import { FIELD_1, FIELD_2, fieldAt, splitField } from '../otlp/split-protobuf.js';

/** A request starts with the byte of a line feed, as JSON may; but field 2's tag follows soon, and is not text. */
export function isProtobuf(head: Buffer): boolean {
  const next = head[0] === FIELD_1 ? head[fieldAt(head)?.start ?? -1] : undefined;
  return (next === FIELD_1 || next === FIELD_2) && head.includes(FIELD_2);
}

/**
 * A request of traces or logs in OTLP's JSON form, piece by piece, or why a piece cannot be read. Requests written
 * one after another are one request to protobuf.
 */
export async function* protobufRequests(reader: ByteReader): AsyncGenerator<JsonObject | BrokenData> {
  const { protobufToJson } = await import('../otlp/decode-protobuf.js');
  try {
    while (await reader.fill(1)) {
      for await (const bytes of splitField(reader)) {
        // Nothing names the signal, but the fields of a span, a log record and a metric differ in type.
        const traces = attempt(() => protobufToJson('ExportTraceServiceRequest', bytes));
        if (!(traces instanceof BrokenData) && holdsSpans(traces)) yield traces;
        else yield attempt(() => protobufToJson('ExportLogsServiceRequest', bytes), traces);
      }
    }
  } catch (error) {
    if (!(error instanceof BrokenData)) throw error;
    yield error;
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
  return spans.length === 0 || spans.some((span) => span.startTimeUnixNano ?? `${span.spanId}`.length === 16);
}
