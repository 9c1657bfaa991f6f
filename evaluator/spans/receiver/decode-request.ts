import { BrokenData } from '../broken-data.js';
import type { Encoding } from '../export/endpoint.js';
import type { PartialSuccess } from '../export/replies.js';
import { objectOf } from '../json/json-object.js';
import { parseJson } from '../json/parse-json.js';
import { decodeOtlpJson } from '../otlp/decode-json.js';
import { protobufToJson, REQUESTS, type Signal } from '../otlp/decode-protobuf.js';
import { encodeOtlpJson } from '../otlp/encode-json.js';
import type { SpanBatch } from '../span.js';
import { Refusal } from './refusal.js';

/** What one request held. */
export interface Received {
  /** The request as a line of OTLP JSON, with every field that it came with. Empty where it held nothing. */
  line: string;
  batch: SpanBatch;
  /** The spans that were left out of both. */
  partial?: PartialSuccess;
}

const LISTS = { traces: ['resourceSpans', 'resource_spans'], logs: ['resourceLogs', 'resource_logs'] };

export function decodeRequest(body: Buffer, signal: Signal, encoding: Encoding): Received {
  try {
    // JSON is kept as it was sent: writing it again would cost time, and round its large numbers.
    const text = encoding === 'json' ? body.toString().trim() : undefined;
    const request = text === undefined ? protobufToJson(REQUESTS[signal], body) : parseJson(text);
    const reasons: string[] = [];
    const batch = decodeOtlpJson(request, (reason) => reasons.push(reason));
    if (signal === 'traces' && holds(request, 'logs')) throw new BrokenData('it holds logs, which go to /v1/logs');
    if (signal === 'logs' && holds(request, 'traces')) throw new BrokenData('it holds spans, which go to /v1/traces');
    if (reasons[0] !== undefined) {
      if (signal === 'logs') throw new BrokenData(reasons[0]);
      const line = batch.spans.length > 0 ? JSON.stringify(encodeOtlpJson(batch.spans)) : '';
      return { line, batch, partial: { rejected: reasons.length, message: reasons[0] } };
    }
    if (batch.spans.length === 0 && !holds(request, 'logs')) return { line: '', batch };
    return { line: text === undefined ? JSON.stringify(request) : onOneLine(text), batch };
  } catch (error) {
    throw error instanceof BrokenData ? new Refusal(400, `The body cannot be read: ${error.message}.`) : error;
  }
}

function holds(request: unknown, signal: Signal): boolean {
  return LISTS[signal].map((key) => objectOf(request)[key]).some((list) => Array.isArray(list) && list.length > 0);
}

/** JSON has line breaks only between its tokens. */
function onOneLine(json: string): string {
  return json.includes('\n') || json.includes('\r') ? json.replace(/[\r\n]\s*/g, '') : json;
}
