import type { AttributeMapping } from '../../runs/attribute-mapping.js';
import { splitTrace } from '../../runs/sessions/split-trace.js';
import type { Completion } from './entries.js';
import type { Ledger, Session, Trace } from './ledger.js';
import type { Timing } from './live-settings.js';
import { startUsOf } from './read-parts.js';
import { spansOf } from './stored-spans.js';

/** A session that never pauses is scored after this many quiet times all the same. */
const MOST_QUIET_TIMES = 6;
/** A new turn has its whole session scored again, so a long one rests in between: about ten times its cost. */
const REST_MS_PER_TRACE = 5;

/**
 * Whether the root has come. Where the trace was begun by a caller whose spans go elsewhere, that is when every parent
 * that is missing is a remote one. A service that the chatbot calls also has a remote parent, but then the chatbot's
 * own finished spans are waiting for theirs.
 */
export function hasEnded(ledger: Ledger, trace: Trace): boolean {
  trace.ended ??= trace.parts.some(({ hasRoot }) => hasRoot) || lacksOnlyRemoteParents(ledger, trace);
  return trace.ended;
}

function lacksOnlyRemoteParents(ledger: Ledger, trace: Trace): boolean {
  const known = new Set(trace.parts.flatMap(({ remoteParents }) => remoteParents));
  if (known.size === 0) return false;
  const spans = spansOf(ledger, trace);
  for (const { spanId } of spans) known.add(spanId);
  return spans.every(({ parentSpanId = '' }) => known.has(parentSpanId));
}

/** `readUpTo` is when the file was last read to its end: a trace is not quiet just because its spans are still unread. */
export function quietTraces(
  ledger: Ledger,
  readUpTo: number,
  { quietTimeSeconds, rootTimeoutSeconds }: Timing,
): Trace[] {
  return [...ledger.open].filter((trace) => {
    const seconds = (readUpTo - trace.arrivedAt) / 1000;
    return seconds >= quietTimeSeconds && (seconds >= rootTimeoutSeconds || hasEnded(ledger, trace));
  });
}

export function completeTraces(ledger: Ledger, traces: Trace[], mapping: AttributeMapping | undefined): void {
  if (traces.length === 0) return;
  const completions = traces.map((trace) => ({
    traceId: trace.id,
    parts: trace.parts.length,
    sessions: sessionsOf(ledger, trace, mapping),
  }));
  ledger.record({ kind: 'complete', traces: completions });
}

export const namedSessions = ({ parts }: Trace): string[] => [...new Set(parts.flatMap((part) => part.sessionIds))];

function sessionsOf(ledger: Ledger, trace: Trace, mapping: AttributeMapping | undefined): Completion['sessions'] {
  const startUs = trace.parts.reduce((first, part) => Math.min(first, part.startUs ?? Infinity), Infinity);
  const holdsOnlyLogs = startUs === Infinity;
  if (holdsOnlyLogs) return [];
  const [only = trace.id, another] = namedSessions(trace);
  // What its parts name was noted with the settings of that time, which may be the reason that it is here again.
  if (another === undefined && !trace.completed) return [[only, startUs]];
  return [...splitTrace(spansOf(ledger, trace), mapping)].map(([id, spans]) => [id, startUsOf(spans)]);
}

/** Where each step is a trace of its own, every one has a root, so the session has to be quiet as well. */
export function dueSessions(ledger: Ledger, { quietTimeSeconds }: Timing): Session[] {
  if (ledger.changed.size === 0) return [];
  const growing = new Set(
    [...ledger.open].filter(({ parts }) => parts.some(({ hasRoot }) => hasRoot)).flatMap(namedSessions),
  );
  const now = performance.now();
  return [...ledger.changed].filter(({ id, traces, runs, waitsSince }) => {
    const restMs = runs.length > 0 ? traces.length * REST_MS_PER_TRACE : 0;
    return now - waitsSince >= Math.max(restMs, growing.has(id) ? quietTimeSeconds * 1000 * MOST_QUIET_TIMES : 0);
  });
}
