import { hasEnded, namedSessions } from './completion.js';
import { type Ledger, sessionIdsOf, type Trace } from './ledger.js';

/** The share of the limit that stays, and that which may stay where it is runs under way. */
const SHARE_KEPT = 0.25;
const SHARE_KEPT_UNDER_WAY = 0.5;
/** A session is scored whole, in memory, and some apps give all their traffic one session id. */
const MOST_TRACES_OF_A_SESSION = 3000;

/** Traces that sessions tie together, so that they can only leave together. */
interface Group {
  traces: Trace[];
  size: number;
  /** The journal's offset at the last part. */
  lastActive: number;
  isUnderWay: boolean;
}

/** The traces that have to leave the experiment now, if any. */
export function leavingTraces(ledger: Ledger, maxSpans: number): Set<Trace> | undefined {
  if (ledger.longest.traces >= MOST_TRACES_OF_A_SESSION) return ofLongestSession(ledger);
  return ledger.counts.spans + ledger.counts.logs >= maxSpans ? ofOldestSessions(ledger, maxSpans) : undefined;
}

/** Its runs under way stay, and begin the session anew, unless they are what makes it long. */
function ofLongestSession(ledger: Ledger): Set<Trace> {
  const isOfIt = (trace: Trace): boolean => namedSessions(trace).includes(ledger.longest.sessionId);
  const traces = groupsOf(ledger).find((group) => group.traces.some(isOfIt))?.traces ?? [];
  const ended = traces.filter((trace) => trace.completed || hasEnded(ledger, trace));
  return new Set(traces.length - ended.length < MOST_TRACES_OF_A_SESSION / 2 ? ended : traces);
}

function ofOldestSessions(ledger: Ledger, maxSpans: number): Set<Trace> {
  const groups = groupsOf(ledger).sort(
    (a, b) => Number(a.isUnderWay) - Number(b.isUnderWay) || a.lastActive - b.lastActive,
  );
  const sizeOf = (some: Group[]): number => some.reduce((sum, { size }) => sum + size, 0);
  let ended = sizeOf(groups.filter(({ isUnderWay }) => !isUnderWay));
  let underWay = sizeOf(groups) - ended;
  const leaving = new Set<Trace>();
  for (const { traces, size, isUnderWay } of groups) {
    if (isUnderWay ? underWay <= maxSpans * SHARE_KEPT_UNDER_WAY : ended <= maxSpans * SHARE_KEPT) continue;
    if (isUnderWay) underWay -= size;
    else ended -= size;
    for (const trace of traces) leaving.add(trace);
  }
  return leaving;
}

function groupsOf(ledger: Ledger): Group[] {
  const sessionsOf = (trace: Trace): string[] => [
    ...new Set([...sessionIdsOf(trace.completed), ...namedSessions(trace)]),
  ];
  const bySession = new Map<string, Trace[]>();
  for (const trace of ledger.traces.values()) {
    for (const id of sessionsOf(trace)) bySession.get(id)?.push(trace) ?? bySession.set(id, [trace]);
  }
  const groups: Group[] = [];
  const ungrouped = new Set(ledger.traces.values());
  for (const first of ungrouped) {
    const group = { traces: [first], size: 0, lastActive: 0, isUnderWay: false };
    ungrouped.delete(first);
    for (const trace of group.traces) {
      for (const id of sessionsOf(trace)) {
        for (const other of bySession.get(id) ?? []) if (ungrouped.delete(other)) group.traces.push(other);
        bySession.delete(id);
      }
      group.size += trace.parts.reduce((sum, { spans, logs }) => sum + spans + logs, 0);
      group.lastActive = Math.max(group.lastActive, trace.parts.at(-1)?.place.offset ?? 0);
      group.isUnderWay ||= ledger.open.has(trace) && !hasEnded(ledger, trace);
    }
    groups.push(group);
  }
  return groups;
}
