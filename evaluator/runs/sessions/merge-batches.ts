import type { Span, SpanBatch, SpanEvent, SpanLog } from '../../spans/span.js';

/** One copy of each span, with its log records joined as events, in an order that the order of arrival cannot change. */
export function mergeBatches(batches: SpanBatch[]): Span[] {
  const spans = new Map<string, Span>();
  for (const batch of batches) {
    for (const span of batch.spans) {
      const earlier = spans.get(keyOf(span));
      spans.set(keyOf(span), earlier ? fullerCopy(earlier, span) : span);
    }
  }
  for (const [key, events] of eventsBySpan(batches.flatMap((batch) => batch.logs))) {
    const span = spans.get(key);
    if (span) spans.set(key, { ...span, events: [...span.events, ...events] });
  }
  return [...spans.values()].sort((a, b) => compare(a.startNs, b.startNs) || compare(keyOf(a), keyOf(b)));
}

const keyOf = ({ traceId, spanId }: Span | SpanLog): string => spanId + traceId;

export function compare<T extends string | number | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const asText = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));

/** A backend may have cut one copy's attributes short, or a span may have been exported before it ended. */
function fullerCopy(a: Span, b: Span): Span {
  const [textA, textB] = [asText([a.attributes, a.events, a.status]), asText([b.attributes, b.events, b.status])];
  return (textA.length - textB.length || compare(a.endNs, b.endNs) || compare(textA, textB)) >= 0 ? a : b;
}

/** Records with one time stay in their order of arrival: an instrumentation logs a whole prompt within a tick. */
function eventsBySpan(logs: SpanLog[]): Map<string, SpanEvent[]> {
  const events = new Map<string, SpanEvent[]>();
  const seen = new Set<string>();
  for (const log of logs.sort((a, b) => compare(a.event.timeNs, b.event.timeNs))) {
    const text = asText(log);
    if (seen.has(text)) continue;
    seen.add(text);
    const ofSpan = events.get(keyOf(log));
    if (ofSpan) ofSpan.push(log.event);
    else events.set(keyOf(log), [log.event]);
  }
  return events;
}
