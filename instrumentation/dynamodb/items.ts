import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import type { ReadableSpan } from '@opentelemetry/sdk-trace-base';
import { toOtlpJson } from '../export/otlp-json.js';
import { SESSION_ID } from '../semconv.js';
import { mappedAttributes, seconds } from './schema-mapping.js';

export type Item = Record<string, AttributeValue>;

export interface TableKeys {
  partition: string;
  sort?: string;
}

export const OWN_COLUMNS = ['session_id', 'trace_id', 'span_id', 'part', 'parts', 'start_time', 'service', 'otlp_gzip'];

/** Of an item's 400 KB, the rest is left for the keys and the mapped attributes. */
const PART_BYTES = 300_000;
const MAX_SESSION_ID_BYTES = 1024;

/** One item for a span, or several where it is too large. Writing them again changes nothing. */
export function toItems(span: ReadableSpan, keys: TableKeys, mapping: Record<string, string>): Item[] {
  const { traceId, spanId } = span.spanContext();
  const sessionId = fitForKey(String(span.attributes[SESSION_ID] ?? '') || traceId);
  const payload = gzipSync(toOtlpJson([span]));
  const parts = Math.ceil(payload.length / PART_BYTES);
  return Array.from({ length: parts }, (_, part) => {
    const spanKey = `${traceId}#${spanId}#${part}`;
    return {
      ...(part === 0 ? mappedAttributes(span, sessionId, mapping) : {}),
      session_id: { S: sessionId },
      trace_id: { S: traceId },
      span_id: { S: spanId },
      part: { N: String(part) },
      parts: { N: String(parts) },
      start_time: { N: String(seconds(span.startTime)) },
      service: { S: String(span.resource.attributes['service.name'] ?? 'unknown_service') },
      otlp_gzip: { B: payload.subarray(part * PART_BYTES, (part + 1) * PART_BYTES) },
      ...(keys.sort
        ? { [keys.partition]: { S: sessionId }, [keys.sort]: { S: spanKey } }
        : { [keys.partition]: { S: `${sessionId}#${spanKey}` } }),
    };
  });
}

/** A caller chooses the session id, and one key that is too long would fail the whole batch. */
function fitForKey(sessionId: string): string {
  if (Buffer.byteLength(sessionId) <= MAX_SESSION_ID_BYTES) return sessionId;
  return createHash('sha256').update(sessionId).digest('hex');
}
