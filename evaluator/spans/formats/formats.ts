import { BrokenData } from '../broken-data.js';
import { isObject, type JsonObject, textOf } from '../json/json-object.js';
import { clickhouse } from './clickhouse.js';
import { dataFrame } from './data-frame.js';
import { flatLogs } from './flat-log.js';
import { flatSpans } from './flat-span.js';
import type { Format, Output } from './format.js';
import { jaeger } from './jaeger.js';
import { langfuse } from './langfuse.js';
import { mlflow } from './mlflow.js';
import { otlpJson } from './otlp-json.js';
import { recorder } from './recorder.js';
import { zipkin } from './zipkin.js';

/** The first that knows a record reads it, so the tolerant ones come last. */
const FORMATS: Format[] = [
  otlpJson,
  jaeger,
  langfuse,
  mlflow,
  clickhouse,
  zipkin,
  dataFrame,
  flatLogs,
  flatSpans,
  recorder,
];

/** What APIs and scripts usually wrap records in. Any other key works too, but is not streamed. */
const WRAPPERS = ['data', 'result', 'results', 'trace', 'traces', 'items', 'rows', 'records', 'sessions', 'hits'];
const MAX_WRAPPING = 6;

export const LIST_KEYS: ReadonlySet<string> = new Set([...WRAPPERS, ...FORMATS.flatMap((each) => each.listKeys ?? [])]);

export const NOT_A_TRACE = 'it is JSON, but not a span or a trace';

/** Reads the records in a parsed JSON value, however they are listed or wrapped. False if it holds none. */
export function readRecords(value: unknown, output: Output, depth = 0): boolean {
  if (depth > MAX_WRAPPING) return false;
  if (Array.isArray(value)) {
    let unknown = 0;
    for (const item of value) if (!readRecords(item, output, depth + 1)) unknown++;
    if (unknown === value.length) return false;
    for (; unknown > 0; unknown--) output.reject('an entry of the list is not a span or a trace');
    return true;
  }
  if (!isObject(value)) return false;
  try {
    if (FORMATS.some((format) => format.read(value, output))) return true;
  } catch (error) {
    if (!(error instanceof BrokenData)) throw error;
    output.reject(error.message);
    return true;
  }
  return readWrapped(value, output, depth);
}

function readWrapped(wrapper: JsonObject, output: Output, depth: number): boolean {
  const before = output.spans.length;
  let found = false;
  for (const key in wrapper) {
    const inner = key === 'spans' ? withTraceId(wrapper[key], wrapper.trace_id ?? wrapper.traceId) : wrapper[key];
    found = readRecords(inner, output, depth + 1) || found;
  }
  const sessionId = textOf(wrapper.session_id ?? wrapper.sessionId);
  if (sessionId !== undefined) {
    const spans = output.spans.slice(before);
    const named = spans.some(({ attributes }) => attributes['session.id'] ?? attributes['gen_ai.conversation.id']);
    if (!named) for (const span of spans) span.attributes['session.id'] = sessionId;
  }
  return found;
}

/** Some dumps give the trace id once, beside the list of its spans. */
function withTraceId(spans: unknown, traceId: unknown): unknown {
  if (traceId === undefined || !Array.isArray(spans)) return spans;
  return spans.map((span) => (isObject(span) ? { ...span, 'trace.id': traceId } : span));
}
