import type { AttributeMapping } from '../../runs/attribute-mapping.js';
import { type PackedSession, packSession, unpackSession } from '../../runs/sessions/packed-session.js';
import { splitTrace } from '../../runs/sessions/split-trace.js';
import type { Span } from '../../spans/span.js';
import type { Ledger, Session, Trace } from './ledger.js';

function textsOf({ journal }: Ledger, { parts }: Trace, count = parts.length): string[] {
  return parts.slice(0, count).map(({ place }) => journal.read(place));
}

export function spansOf(ledger: Ledger, trace: Trace, parts?: number): Span[] {
  return unpackSession({ sessionId: trace.id, parts: textsOf(ledger, trace, parts) }).spans;
}

/** A session's traces as they stood when they were last complete, so that a turn under way is no part of it. */
export function packedSession(ledger: Ledger, session: Session, mapping: AttributeMapping | undefined): PackedSession {
  const parts = session.traces.flatMap((trace) => {
    const { parts, sessions = [] } = trace.completed ?? {};
    if (sessions.length === 1) return textsOf(ledger, trace, parts);
    const spans = splitTrace(spansOf(ledger, trace, parts), mapping).get(session.id) ?? [];
    return packSession(session.id, [{ spans, logs: [] }]).parts;
  });
  return { sessionId: session.id, parts };
}
