import { BrokenData } from '../broken-data.js';
import { anyValueOf, attributesOf } from '../fields/attributes.js';
import { kindOf, statusOf } from '../fields/enums.js';
import { spanIdOf, traceIdOf } from '../fields/ids.js';
import { scopeOf } from '../fields/scope.js';
import { interval, nanosOf } from '../fields/times.js';
import { isObject, type JsonObject, objectOf, objectsIn, textOf } from '../json/json-object.js';
import { parseJson } from '../json/parse-json.js';
import type { Attributes, Span, SpanBatch, SpanEvent, SpanLink, SpanLog } from '../span.js';

/** Is told why a span was left out of a request that is otherwise sound. */
export type Reject = (reason: string) => void;

/**
 * The spans and span-bound log records of an export request, given as JSON text or parsed. Takes what real writers
 * send besides the specification: snake_case keys, base64 ids, names for enums, bare numbers for times.
 * Throws BrokenData where the request as a whole cannot be read.
 */
export function decodeOtlpJson(request: unknown, reject: Reject = () => {}): SpanBatch {
  const root = typeof request === 'string' ? parseJson(request) : request;
  if (!isObject(root)) throw new BrokenData('it is not a JSON object');
  const batch: SpanBatch = { spans: [], logs: [] };
  for (const group of listOf(root.resourceSpans ?? root.resource_spans ?? root.batches, 'resourceSpans', reject)) {
    const resource = attributesOf(objectOf(group.resource).attributes);
    const scopes =
      group.scopeSpans ?? group.scope_spans ?? group.instrumentationLibrarySpans ?? group.instrumentation_library_spans;
    for (const scoped of listOf(scopes, 'scopeSpans', reject)) {
      const scope = scopeOf(scoped.scope ?? scoped.instrumentationLibrary ?? scoped.instrumentation_library);
      for (const record of listOf(scoped.spans, 'spans', reject)) {
        const span = toSpan(record, resource, scope);
        if (span) batch.spans.push(span);
        else reject('a span has no trace id or no span id');
      }
    }
  }
  for (const group of listOf(root.resourceLogs ?? root.resource_logs, 'resourceLogs', reject)) {
    for (const scoped of listOf(group.scopeLogs ?? group.scope_logs, 'scopeLogs', reject)) {
      for (const record of listOf(scoped.logRecords ?? scoped.log_records, 'logRecords', reject)) {
        const log = toLog(record);
        if (log) batch.logs.push(log);
      }
    }
  }
  return batch;
}

function listOf(list: unknown, name: string, reject: Reject): JsonObject[] {
  if (list === undefined || list === null) return [];
  if (!Array.isArray(list)) throw new BrokenData(`its ${name} is not a list`);
  if (list.every(isObject)) return list;
  for (const entry of list) if (!isObject(entry)) reject(`an entry of ${name} is not an object`);
  return objectsIn(list);
}

function toSpan(record: JsonObject, resource: Attributes, scope: Span['scope']): Span | undefined {
  const traceId = traceIdOf(record.traceId ?? record.trace_id);
  const spanId = spanIdOf(record.spanId ?? record.span_id);
  if (traceId === undefined || spanId === undefined) return undefined;
  const { startNs, endNs } = interval(
    nanosOf(record.startTimeUnixNano ?? record.start_time_unix_nano),
    nanosOf(record.endTimeUnixNano ?? record.end_time_unix_nano),
  );
  const status = objectOf(record.status);
  const span: Span = {
    traceId,
    spanId,
    name: textOf(record.name) ?? '',
    kind: kindOf(record.kind),
    startNs,
    endNs,
    status: statusOf(status.code ?? record.status, status.message),
    attributes: attributesOf(record.attributes),
    events: objectsIn(record.events).map(toEvent),
    links: objectsIn(record.links).flatMap(toLink),
    resource,
    scope,
  };
  const parentSpanId = spanIdOf(record.parentSpanId ?? record.parent_span_id);
  if (parentSpanId !== undefined) span.parentSpanId = parentSpanId;
  return span;
}

function toEvent(record: JsonObject): SpanEvent {
  return {
    name: textOf(record.name) ?? '',
    timeNs: nanosOf(record.timeUnixNano ?? record.time_unix_nano) ?? 0n,
    attributes: attributesOf(record.attributes),
  };
}

function toLink(record: JsonObject): SpanLink[] {
  const traceId = traceIdOf(record.traceId ?? record.trace_id);
  const spanId = spanIdOf(record.spanId ?? record.span_id);
  return traceId && spanId ? [{ traceId, spanId, attributes: attributesOf(record.attributes) }] : [];
}

/** Nothing for a log record that names no span: an app's ordinary logging. */
function toLog(record: JsonObject): SpanLog | undefined {
  const traceId = traceIdOf(record.traceId ?? record.trace_id);
  const spanId = spanIdOf(record.spanId ?? record.span_id);
  if (traceId === undefined || spanId === undefined) return undefined;
  const attributes = attributesOf(record.attributes);
  const name = textOf(record.eventName ?? record.event_name) ?? textOf(attributes['event.name']) ?? '';
  const timeNs =
    nanosOf(record.timeUnixNano ?? record.time_unix_nano) ||
    nanosOf(record.observedTimeUnixNano ?? record.observed_time_unix_nano);
  return { traceId, spanId, event: { name, timeNs: timeNs ?? 0n, attributes, body: anyValueOf(record.body) } };
}
