import type { Span, SpanBatch, SpanEvent } from '../../spans/span.js';

type StoredEvent = Omit<SpanEvent, 'timeNs'> & { timeNs: string };
type StoredSpan = Omit<Span, 'startNs' | 'endNs' | 'events'> & {
  startNs: string;
  endNs: string;
  events: StoredEvent[];
};

interface StoredBatch {
  spans: StoredSpan[];
  logs: { traceId: string; spanId: string; event: StoredEvent }[];
}

const storeEvent = (event: SpanEvent): StoredEvent => ({ ...event, timeNs: String(event.timeNs) });
const restoreEvent = (event: StoredEvent): SpanEvent => ({ ...event, timeNs: BigInt(event.timeNs) });

/** As JSON, with the times as strings, since JSON has no integers of their size. */
export function storeBatch({ spans, logs }: SpanBatch): string {
  const stored: StoredBatch = {
    spans: spans.map((span) => ({
      ...span,
      startNs: String(span.startNs),
      endNs: String(span.endNs),
      events: span.events.map(storeEvent),
    })),
    logs: logs.map((log) => ({ ...log, event: storeEvent(log.event) })),
  };
  return JSON.stringify(stored);
}

export function restoreBatch(text: string): SpanBatch {
  const { spans, logs } = JSON.parse(text) as StoredBatch;
  return {
    spans: spans.map((span) => ({
      ...span,
      startNs: BigInt(span.startNs),
      endNs: BigInt(span.endNs),
      events: span.events.map(restoreEvent),
    })),
    logs: logs.map((log) => ({ ...log, event: restoreEvent(log.event) })),
  };
}
