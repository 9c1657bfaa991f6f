import type { Span, SpanBatch } from '../../spans/span.js';
import { mergeBatches } from './merge-batches.js';
import { restoreBatch, storeBatch } from './stored-batch.js';

/** A session as it is stored and sent: each part holds some of its spans and log records, as text. */
export interface PackedSession {
  sessionId: string;
  parts: string[];
}

export function packSession(sessionId: string, batches: SpanBatch[]): PackedSession {
  return { sessionId, parts: batches.map(storeBatch) };
}

export function unpackSession({ sessionId, parts }: PackedSession): { sessionId: string; spans: Span[] } {
  return { sessionId, spans: mergeBatches(parts.map(restoreBatch)) };
}
