import type { Attributes, AttributeValue, Span, SpanLog } from '../span.js';

export interface OtlpValue {
  stringValue?: string;
  boolValue?: boolean;
  intValue?: string;
  doubleValue?: number | string;
  arrayValue?: { values: OtlpValue[] };
  kvlistValue?: { values: OtlpAttribute[] };
}

export interface OtlpAttribute {
  key: string;
  value: OtlpValue;
}

export interface OtlpSpan {
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  name: string;
  kind: number;
  startTimeUnixNano: string;
  endTimeUnixNano: string;
  attributes: OtlpAttribute[];
  events: { timeUnixNano: string; name: string; attributes: OtlpAttribute[] }[];
  links: { traceId: string; spanId: string; attributes: OtlpAttribute[] }[];
  status: { code: number; message?: string };
}

export interface OtlpScopeSpans {
  scope: Span['scope'];
  spans: OtlpSpan[];
}

export interface OtlpTraceRequest {
  resourceSpans: { resource: { attributes: OtlpAttribute[] }; scopeSpans: OtlpScopeSpans[] }[];
}

/**
 * An ExportTraceServiceRequest in OTLP's JSON form, ready for `JSON.stringify`. The same spans always give the same
 * bytes. Neighbouring spans with equal resource and scope share an entry, so their order is kept.
 */
export function encodeOtlpJson(spans: readonly Span[]): OtlpTraceRequest {
  const request: OtlpTraceRequest = { resourceSpans: [] };
  let scopeSpans: OtlpScopeSpans[] = [];
  let resource: Attributes | undefined;
  for (const span of spans) {
    if (span.resource !== resource && JSON.stringify(span.resource) !== JSON.stringify(resource)) {
      scopeSpans = [];
      request.resourceSpans.push({ resource: { attributes: encodeAttributes(span.resource) }, scopeSpans });
    }
    resource = span.resource;
    const { name, version } = span.scope;
    const last = scopeSpans.at(-1);
    if (last?.scope.name === name && last.scope.version === version) last.spans.push(encodeSpan(span));
    else scopeSpans.push({ scope: version === undefined ? { name } : { name, version }, spans: [encodeSpan(span)] });
  }
  return request;
}

/** An ExportLogsServiceRequest in OTLP's JSON form. A SpanLog keeps no resource or scope, so none is written. */
export function encodeOtlpLogsJson(logs: readonly SpanLog[]): { resourceLogs: object[] } {
  const logRecords = logs.map(({ traceId, spanId, event }) => ({
    timeUnixNano: event.timeNs.toString(),
    traceId,
    spanId,
    eventName: event.name,
    attributes: encodeAttributes(event.attributes),
    body: encodeValue(event.body ?? null),
  }));
  return { resourceLogs: [{ scopeLogs: [{ logRecords }] }] };
}

const STATUS_CODES = { unset: 0, ok: 1, error: 2 } as const;

function encodeSpan(span: Span): OtlpSpan {
  const { code, message } = span.status;
  return {
    traceId: span.traceId,
    spanId: span.spanId,
    ...(span.parentSpanId !== undefined && { parentSpanId: span.parentSpanId }),
    name: span.name,
    kind: span.kind,
    startTimeUnixNano: span.startNs.toString(),
    endTimeUnixNano: span.endNs.toString(),
    attributes: encodeAttributes(span.attributes),
    events: span.events.map(({ timeNs, name, attributes }) => ({
      timeUnixNano: timeNs.toString(),
      name,
      attributes: encodeAttributes(attributes),
    })),
    links: span.links.map(({ traceId, spanId, attributes }) => ({
      traceId,
      spanId,
      attributes: encodeAttributes(attributes),
    })),
    status: { code: STATUS_CODES[code], ...(message !== undefined && { message }) },
  };
}

function encodeAttributes(attributes: Attributes): OtlpAttribute[] {
  return Object.entries(attributes).map(([key, value]) =>
    ALWAYS_DOUBLE.has(key) && typeof value === 'number' && Number.isFinite(value)
      ? { key, value: { doubleValue: value } }
      : { key, value: encodeValue(value) },
  );
}

/** JavaScript cannot tell 1.0 from 1, and a backend that indexes by type would split a score's values in two. */
const ALWAYS_DOUBLE = new Set(['gen_ai.evaluation.score.value']);

function encodeValue(value: AttributeValue): OtlpValue {
  if (typeof value === 'string') return { stringValue: value };
  if (typeof value === 'boolean') return { boolValue: value };
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return { intValue: String(value) };
    return { doubleValue: Number.isFinite(value) ? value : String(value) };
  }
  if (value === null) return {};
  if (Array.isArray(value)) return { arrayValue: { values: value.map(encodeValue) } };
  return { kvlistValue: { values: encodeAttributes(value) } };
}
