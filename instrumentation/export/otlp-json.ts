import type { HrTime, SpanContext } from '@opentelemetry/api';
import type { ReadableSpan } from '@opentelemetry/sdk-trace-base';

const HAS_IS_REMOTE = 0x100;
const IS_REMOTE = 0x200;

/** An OTLP export request as one line of JSON. */
export function toOtlpJson(spans: readonly ReadableSpan[]): string {
  const resourceSpans = groups(spans, (span) => span.resource).map((ofResource) => ({
    resource: { attributes: keyValues(ofResource[0].resource.attributes) },
    schemaUrl: ofResource[0].resource.schemaUrl,
    scopeSpans: groups(ofResource, (span) => span.instrumentationScope).map((ofScope) => {
      const { name, version, schemaUrl } = ofScope[0].instrumentationScope;
      return { scope: { name, version }, schemaUrl, spans: ofScope.map(encodeSpan) };
    }),
  }));
  return JSON.stringify({ resourceSpans });
}

function groups<T>(items: readonly T[], keyOf: (item: T) => unknown): [T, ...T[]][] {
  const byKey = new Map<unknown, [T, ...T[]]>();
  for (const item of items) {
    const group = byKey.get(keyOf(item));
    if (group) group.push(item);
    else byKey.set(keyOf(item), [item]);
  }
  return [...byKey.values()];
}

function encodeSpan(span: ReadableSpan): object {
  return {
    ...encodeContext(span.spanContext(), span.parentSpanContext?.isRemote),
    parentSpanId: span.parentSpanContext?.spanId,
    name: span.name,
    // The API counts kinds from internal, OTLP from unspecified.
    kind: span.kind + 1,
    startTimeUnixNano: nanoseconds(span.startTime),
    endTimeUnixNano: nanoseconds(span.endTime),
    attributes: keyValues(span.attributes),
    droppedAttributesCount: span.droppedAttributesCount || undefined,
    events: span.events.map((event) => ({
      timeUnixNano: nanoseconds(event.time),
      name: event.name,
      attributes: keyValues(event.attributes),
      droppedAttributesCount: event.droppedAttributesCount || undefined,
    })),
    droppedEventsCount: span.droppedEventsCount || undefined,
    links: span.links.map((link) => ({
      ...encodeContext(link.context, link.context.isRemote),
      attributes: keyValues(link.attributes),
      droppedAttributesCount: link.droppedAttributesCount || undefined,
    })),
    droppedLinksCount: span.droppedLinksCount || undefined,
    status: { code: span.status.code, message: span.status.message },
  };
}

function encodeContext({ traceId, spanId, traceState, traceFlags }: SpanContext, isRemote = false): object {
  const flags = (traceFlags & 0xff) | HAS_IS_REMOTE | (isRemote ? IS_REMOTE : 0);
  return { traceId, spanId, traceState: traceState?.serialize() || undefined, flags };
}

function nanoseconds([seconds, nanos]: HrTime): string {
  return String(BigInt(Math.trunc(seconds) || 0) * 1_000_000_000n + BigInt(Math.trunc(nanos) || 0));
}

function keyValues(attributes: object = {}): object[] {
  return Object.entries(attributes).map(([key, value]) => ({ key, value: anyValue(value) }));
}

function anyValue(value: unknown): object {
  // Half a surrogate pair is not UTF-8, and strict readers would refuse the whole line.
  if (typeof value === 'string') return { stringValue: (value as string & WellFormed).toWellFormed() };
  if (typeof value === 'boolean') return { boolValue: value };
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return { intValue: String(value) };
    return { doubleValue: Number.isFinite(value) ? value : String(value) };
  }
  if (Array.isArray(value)) return { arrayValue: { values: value.map(anyValue) } };
  if (value instanceof Uint8Array) return { bytesValue: Buffer.from(value).toString('base64') };
  return typeof value === 'object' && value !== null ? { kvlistValue: { values: keyValues(value) } } : {};
}

/** In Node 20, but not in the types of ES2023. */
interface WellFormed {
  toWellFormed(): string;
}
