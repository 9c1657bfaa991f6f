import type { Context } from '@opentelemetry/api';
import type { ReadableSpan, Span, SpanProcessor } from '@opentelemetry/sdk-trace-base';
import { report } from '../never-throw.js';
import { SESSION_ID } from '../semconv.js';
import { type Scope, scopeOf, stampSession } from './session-context.js';

export interface SessionSpanProcessorOptions {
  /** Given a session's spans, in the order they ended, once its `withSession` calls and its spans are all over. */
  onSessionEnd?: (sessionId: string, spans: ReadableSpan[]) => unknown;
  /** The most spans held for `onSessionEnd`. Beyond it the oldest session is handed over unfinished. */
  maxSpans?: number;
}

interface OpenSession {
  id: string;
  spans: ReadableSpan[];
  started: number;
  /** The spans and scopes that are not over yet. */
  waitingFor: number;
  scopes: WeakSet<Scope>;
}

/** Stamps session, case and replica on every span, other libraries' included. */
export class SessionSpanProcessor implements SpanProcessor {
  readonly #onSessionEnd: SessionSpanProcessorOptions['onSessionEnd'];
  readonly #maxSpans: number;
  readonly #sessions = new Map<string, OpenSession>();
  readonly #sessionOfSpan = new WeakMap<object, OpenSession>();
  readonly #handovers = new Set<Promise<void>>();
  #held = 0;

  constructor({ onSessionEnd, maxSpans = 50_000 }: SessionSpanProcessorOptions = {}) {
    this.#onSessionEnd = onSessionEnd;
    this.#maxSpans = maxSpans;
  }

  onStart(span: Span, parentContext: Context): void {
    stampSession(span, parentContext);
    const id = span.attributes[SESSION_ID];
    if (this.#onSessionEnd && id !== undefined) this.#hold(String(id), span, scopeOf(parentContext));
  }

  onEnd(span: ReadableSpan): void {
    const session = this.#onSessionEnd && this.#sessionOfSpan.get(span);
    if (!session) return;
    session.spans.push(span);
    this.#release(session);
  }

  async forceFlush(): Promise<void> {
    await Promise.all(this.#handovers);
  }

  shutdown(): Promise<void> {
    for (const session of this.#sessions.values()) this.#handOver(session);
    return this.forceFlush();
  }

  #hold(id: string, span: Span, scope: Scope | undefined): void {
    const session = this.#sessions.get(id) ?? { id, spans: [], started: 0, waitingFor: 0, scopes: new WeakSet() };
    this.#sessions.set(id, session);
    this.#sessionOfSpan.set(span, session);
    session.started++;
    session.waitingFor++;
    if (scope?.onClose && !session.scopes.has(scope)) {
      session.scopes.add(scope);
      session.waitingFor++;
      scope.onClose.push(() => this.#release(session));
    }
    this.#held++;
    for (const oldest of this.#sessions.values()) {
      if (this.#held <= this.#maxSpans) break;
      this.#handOver(oldest);
    }
  }

  #release(session: OpenSession): void {
    if (--session.waitingFor === 0) this.#handOver(session);
  }

  /** A session that is handed over early comes here again, with the spans that were still open. */
  #handOver(session: OpenSession): void {
    if (this.#sessions.get(session.id) === session) {
      this.#sessions.delete(session.id);
      this.#held -= session.started;
    }
    const spans = session.spans.splice(0);
    if (spans.length === 0) return;
    const handover: Promise<void> = this.#call(session.id, spans).finally(() => this.#handovers.delete(handover));
    this.#handovers.add(handover);
  }

  async #call(id: string, spans: ReadableSpan[]): Promise<void> {
    try {
      await this.#onSessionEnd?.(id, spans);
    } catch (error) {
      report('hand over a session', error);
    }
  }
}
