import { OWN } from '../../spans/own-attributes.js';
import type { Span, SpanBatch } from '../../spans/span.js';
import type { AttributeMapping } from '../attribute-mapping.js';
import { sessionIdOf } from '../session-id.js';
import { compare, mergeBatches } from './merge-batches.js';
import type { PackedSession } from './packed-session.js';
import { type Place, SpillFile } from './spill-file.js';
import { splitTrace } from './split-trace.js';
import { restoreBatch, storeBatch } from './stored-batch.js';

/** A session is scored whole, in memory. A longer one is rarely a conversation: more often all users share an id. */
export const MOST_TRACES = 1000;

/** Where the spans of a session are kept, or of one stretch of a session that has too many traces. */
export interface StoredSession {
  sessionId: string;
  traces: number;
  places: Place[];
}

/** What one trace gives to one session. */
interface Piece {
  sessionId: string;
  traceId: string;
  startUs: number;
  places: Place[];
}

interface StoredTrace {
  sessionId: string | undefined;
  namesSeveralSessions: boolean;
  /** In microseconds, which every container keeps. */
  startUs: number;
  places: Place[];
}

const microseconds = (span: Span): number => Number(span.startNs / 1000n);

/**
 * Gathers spans into sessions. No session is known to be whole before the input ends, since spans come in any order, so
 * their content waits on disk and only an index of it stays in memory.
 */
export class SessionStore {
  readonly #traces = new Map<string, StoredTrace>();
  readonly #mapping: AttributeMapping | undefined;
  readonly #spill: SpillFile;
  spanCount = 0;
  /** Spans that carry the scores of an earlier scoring; they are not kept. */
  carrierCount = 0;
  /** These two are known once the input has ended. */
  sessionCount = 0;
  readonly cutSessions = new Set<string>();

  constructor(mapping: AttributeMapping | undefined, spill = new SpillFile()) {
    this.#mapping = mapping;
    this.#spill = spill;
  }

  add(batch: SpanBatch): void {
    const spans = batch.spans.filter((span) => !isCarrier(span));
    this.spanCount += spans.length;
    this.carrierCount += batch.spans.length - spans.length;
    for (const [traceId, part] of byTrace({ spans, logs: batch.logs })) this.#addToTrace(traceId, part);
  }

  /** Ends the input. The sessions come oldest first, whatever order their spans came in. */
  sessions(): StoredSession[] {
    const pieces = [...this.#traces].flatMap(([traceId, trace]) => this.#piecesOf(traceId, trace));
    this.#traces.clear();
    pieces.sort((a, b) => a.startUs - b.startUs || compare(a.sessionId, b.sessionId) || compare(a.traceId, b.traceId));
    const sessions: StoredSession[] = [];
    const latest = new Map<string, StoredSession>();
    for (const { sessionId, places } of pieces) {
      const session = latest.get(sessionId);
      if (session && session.traces < MOST_TRACES) {
        session.traces++;
        for (const place of places) session.places.push(place);
      } else {
        if (session) this.cutSessions.add(sessionId);
        // A copy, since an array that grew by pushing keeps several times the room that it needs.
        const opened = { sessionId, traces: 1, places: places.slice() };
        sessions.push(opened);
        latest.set(sessionId, opened);
      }
    }
    this.sessionCount = latest.size;
    return sessions;
  }

  spansOf({ places }: Pick<StoredSession, 'places'>): Span[] {
    return mergeBatches(places.map((place) => restoreBatch(this.#spill.read(place))));
  }

  pack({ sessionId, places }: StoredSession): PackedSession {
    return { sessionId, parts: places.map((place) => this.#spill.read(place)) };
  }

  close(): void {
    this.#spill.close();
  }

  #addToTrace(traceId: string, part: SpanBatch): void {
    const place = this.#spill.append(storeBatch(part));
    let trace = this.#traces.get(traceId);
    if (trace) trace.places.push(place);
    else {
      trace = { sessionId: undefined, namesSeveralSessions: false, startUs: Infinity, places: [place] };
      this.#traces.set(traceId, trace);
    }
    for (const span of part.spans) {
      trace.startUs = Math.min(trace.startUs, microseconds(span));
      const sessionId = sessionIdOf(span, this.#mapping);
      trace.sessionId ??= sessionId;
      if (sessionId !== undefined && sessionId !== trace.sessionId) trace.namesSeveralSessions = true;
    }
  }

  #piecesOf(traceId: string, trace: StoredTrace): Piece[] {
    const { startUs, places } = trace;
    const holdsOnlyLogs = startUs === Infinity;
    if (holdsOnlyLogs) return [];
    if (!trace.namesSeveralSessions) return [{ sessionId: trace.sessionId ?? traceId, traceId, startUs, places }];
    return [...splitTrace(this.spansOf(trace), this.#mapping)].map(([sessionId, spans]) => ({
      sessionId,
      traceId,
      startUs: spans[0] ? microseconds(spans[0]) : startUs,
      places: [this.#spill.append(storeBatch({ spans, logs: [] }))],
    }));
  }
}

/** Some backends turn every attribute into a string. */
export function isCarrier({ attributes }: Span): boolean {
  return attributes[OWN.carrier] === true || attributes[OWN.carrier] === 'true';
}

export function byTrace({ spans, logs }: SpanBatch): Map<string, SpanBatch> {
  const parts = new Map<string, SpanBatch>();
  const partOf = (traceId: string): SpanBatch => {
    const part = parts.get(traceId) ?? { spans: [], logs: [] };
    parts.set(traceId, part);
    return part;
  };
  for (const span of spans) partOf(span.traceId).spans.push(span);
  for (const log of logs) partOf(log.traceId).logs.push(log);
  return parts;
}
