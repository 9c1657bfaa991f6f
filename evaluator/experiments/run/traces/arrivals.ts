import type { AttributeMapping } from '../../../runs/attribute-mapping.js';
import { isRequestSpan, type Request } from '../../../runs/requests/request-span.js';
import { sessionIdOf } from '../../../runs/session-id.js';
import { OWN } from '../../../spans/own-attributes.js';
import type { Span, SpanBatch, SpanLog } from '../../../spans/span.js';

interface Trace {
  spans: Map<string, Span>;
  logs: Map<string, SpanLog>;
  changedAt: number;
}

/** The app's spans as they come in, from which each conversation claims its own. Reading one again changes nothing. */
export class Arrivals {
  readonly #traces = new Map<string, Trace>();
  readonly #tracesOfSession = new Map<string, Set<string>>();
  readonly #mapping: AttributeMapping | undefined;
  readonly #notBeforeNs: bigint;

  /** Spans from before `notBeforeNs` are dropped, so that a file of old traces is not kept in memory. */
  constructor(mapping: AttributeMapping | undefined, notBeforeNs: bigint) {
    this.#mapping = mapping;
    this.#notBeforeNs = notBeforeNs;
  }

  get traceCount(): number {
    return this.#traces.size;
  }

  add({ spans, logs }: SpanBatch): void {
    for (const span of spans) {
      if (span.endNs < this.#notBeforeNs || isRequestSpan(span) || OWN.carrier in span.attributes) continue;
      const trace = this.#trace(span.traceId);
      if (!trace.spans.has(span.spanId)) trace.changedAt = performance.now();
      trace.spans.set(span.spanId, span);
      const sessionId = sessionIdOf(span, this.#mapping);
      if (sessionId === undefined) continue;
      this.#tracesOfSession.set(sessionId, (this.#tracesOfSession.get(sessionId) ?? new Set()).add(span.traceId));
    }
    for (const log of logs) {
      const { name, timeNs, body, attributes } = log.event;
      if (timeNs !== 0n && timeNs < this.#notBeforeNs) continue;
      const trace = this.#trace(log.traceId);
      const key = JSON.stringify([log.spanId, name, String(timeNs), body, attributes]);
      if (!trace.logs.has(key)) trace.changedAt = performance.now();
      trace.logs.set(key, log);
    }
  }

  /** The traces that continue a request, or that name its session. */
  of(requests: Request[]): SpanBatch & { changedAt: number } {
    const ids = requests.flatMap(({ traceId, sessionId }) => [
      traceId,
      ...(this.#tracesOfSession.get(sessionId) ?? []),
    ]);
    const traces = [...new Set(ids)].flatMap((id) => this.#traces.get(id) ?? []);
    return {
      spans: traces.flatMap(({ spans }) => [...spans.values()]),
      logs: traces.flatMap(({ logs }) => [...logs.values()]),
      changedAt: traces.reduce((latest, { changedAt }) => Math.max(latest, changedAt), 0),
    };
  }

  #trace(traceId: string): Trace {
    const trace = this.#traces.get(traceId) ?? { spans: new Map(), logs: new Map(), changedAt: 0 };
    this.#traces.set(traceId, trace);
    return trace;
  }
}
