// A batch as text: a line of JSON, and then the attributes' long strings as they are. Those are most of a span and often
// JSON themselves, so escaping them and parsing them back would cost more than all the rest.
import { setOwn } from '../../spans/json/json-object.js';
import type { Attributes, AttributeValue, Span, SpanBatch, SpanEvent } from '../../spans/span.js';

const LONG_STRING = 100;

/** Times are strings, since JSON has no integers of their size. */
type StoredEvent = Omit<SpanEvent, 'timeNs'> & { timeNs: string };

/** With the length of a long string in place of the string. */
type StoredAttribute = [key: string, value: AttributeValue] | [key: string, value: null, length: number];

type StoredSpan = [
  traceId: string,
  spanId: string,
  parentSpanId: string | null,
  name: string,
  kind: number,
  startNs: string,
  endNs: string,
  status: Span['status'],
  attributes: StoredAttribute[],
  events: StoredEvent[],
  links: Span['links'],
  /** Absent where they are those of the span before. */
  origin?: Pick<Span, 'resource' | 'scope'>,
];

type StoredBatch = [spans: StoredSpan[], logs: { traceId: string; spanId: string; event: StoredEvent }[]];

const storeEvent = (event: SpanEvent): StoredEvent => ({ ...event, timeNs: String(event.timeNs) });
const restoreEvent = (event: StoredEvent): SpanEvent => ({ ...event, timeNs: BigInt(event.timeNs) });

export function storeBatch({ spans, logs }: SpanBatch): string {
  let longStrings = '';
  const storeAttribute = (attribute: [string, AttributeValue]): StoredAttribute => {
    const [key, value] = attribute;
    // Half a surrogate pair survives a file only as JSON.
    if (typeof value !== 'string' || value.length < LONG_STRING || !value.isWellFormed()) return attribute;
    longStrings += value;
    return [key, null, value.length];
  };
  const storeSpan = (span: Span, index: number): StoredSpan => {
    const { traceId, spanId, parentSpanId = null, name, kind, startNs, endNs, status, links, resource, scope } = span;
    const attributes = Object.entries(span.attributes).map(storeAttribute);
    const events = span.events.map(storeEvent);
    const stored: StoredSpan = [
      traceId,
      spanId,
      parentSpanId,
      name,
      kind,
      `${startNs}`,
      `${endNs}`,
      status,
      attributes,
      events,
      links,
    ];
    const before = index > 0 ? spans[index - 1] : undefined;
    if (resource !== before?.resource || scope !== before.scope) stored.push({ resource, scope });
    return stored;
  };
  const stored: StoredBatch = [spans.map(storeSpan), logs.map((log) => ({ ...log, event: storeEvent(log.event) }))];
  return `${JSON.stringify(stored)}\n${longStrings}`;
}

export function restoreBatch(text: string): SpanBatch {
  let read = text.indexOf('\n') + 1;
  const [spans, logs] = JSON.parse(text.slice(0, read)) as StoredBatch;
  const restoreAttributes = (stored: StoredAttribute[]): Attributes => {
    const attributes: Attributes = {};
    for (const [key, value, length = 0] of stored) {
      setOwn(attributes, key, length > 0 ? text.slice(read, read + length) : value);
      read += length;
    }
    return attributes;
  };
  let origin: Pick<Span, 'resource' | 'scope'>;
  const restoreSpan = (stored: StoredSpan): Span => {
    const [traceId, spanId, parentSpanId, name, kind, startNs, endNs, status, attributes, events, links, own] = stored;
    origin = own ?? origin;
    return {
      traceId,
      spanId,
      parentSpanId: parentSpanId ?? undefined,
      name,
      kind,
      startNs: BigInt(startNs),
      endNs: BigInt(endNs),
      status,
      attributes: restoreAttributes(attributes),
      events: events.map(restoreEvent),
      links,
      resource: origin.resource,
      scope: origin.scope,
    };
  };
  return { spans: spans.map(restoreSpan), logs: logs.map((log) => ({ ...log, event: restoreEvent(log.event) })) };
}
