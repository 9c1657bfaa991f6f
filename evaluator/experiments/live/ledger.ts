import type { Completion, Entry, Gap, Part } from './entries.js';
import type { Position } from './file-follower.js';
import { Journal, type Place, type Written } from './journal.js';

export interface Trace {
  id: string;
  parts: (Part & { place: Place })[];
  /** How it stood when it was last complete. Parts that came later are not scored yet. */
  completed?: Completion;
  /** When its last part was read, by `performance.now()`. */
  arrivedAt: number;
  /** Remembers `hasEnded` until the next part. */
  ended?: boolean;
}

export interface StoredRun {
  hash: string;
  result: Place;
  carriers: Place;
}

export interface Session {
  id: string;
  traces: Trace[];
  /** Replaced, never changed. */
  runs: StoredRun[];
  /** The journal's offset at its last change. */
  changedAt: number;
  /** By `performance.now()`. */
  waitsSince: number;
  gap?: Gap;
}

/** The journal, and the index of it that is kept in memory. Every change is an entry, so a restart arrives at the same. */
export class Ledger {
  readonly journal: Journal<Entry>;
  readonly traces = new Map<string, Trace>();
  readonly sessions = new Map<string, Session>();
  /** Traces with parts that came after they were last complete. */
  readonly open = new Set<Trace>();
  /** Sessions whose results are out of date. */
  readonly changed = new Set<Session>();
  /** Runs that are not exported yet, by the offset of their carriers. */
  readonly unsent = new Map<number, StoredRun>();
  readonly counts = { spans: 0, logs: 0, runs: 0, skipped: 0 };
  /** How many traces name each session. */
  readonly #lengths = new Map<string, number>();
  longest = { sessionId: '', traces: 0 };
  /** What the reports lack: runs to add, and whether any of theirs is gone. Whoever writes them resets it. */
  news = { added: [] as StoredRun[], hasRemoved: false };
  start: Extract<Entry, { kind: 'start' }> | undefined;
  settingsHash: string | undefined;
  position: Position | undefined;

  constructor(path: string, checkStart: (start: Entry) => void = () => {}) {
    this.journal = new Journal(path);
    for (const written of this.journal.replay(({ kind }) => kind === 'provisional')) {
      if (written.offset === 0) checkStart(written.entry);
      this.#apply(written);
    }
  }

  record(entry: Entry, texts?: string[]): void {
    this.#apply(this.journal.append(entry, texts));
  }

  /** Also lets go of the index, since whoever opened the ledger may hold it for as long as the scoring lasts. */
  close(): void {
    this.journal.close();
    for (const index of [this.traces, this.sessions, this.open, this.changed, this.unsent, this.#lengths])
      index.clear();
    this.news.added = [];
  }

  #apply({ entry, offset, places }: Written<Entry>): void {
    if (entry.kind === 'start') this.start = entry;
    else if (entry.kind === 'settings') {
      this.settingsHash = entry.hash;
      for (const trace of this.traces.values()) this.open.add(trace);
    } else if (entry.kind === 'read') {
      for (const [index, part] of entry.parts.entries()) this.#addPart({ ...part, place: places[index] as Place });
      this.position = entry.position;
      this.counts.skipped += entry.skipped;
    } else if (entry.kind === 'complete') for (const completion of entry.traces) this.#complete(completion, offset);
    else if (entry.kind === 'scored') this.#setResults(entry, places);
    else if (entry.kind === 'sent') for (const sent of entry.offsets) this.unsent.delete(sent);
  }

  #addPart(part: Trace['parts'][number]): void {
    const trace = this.traces.get(part.traceId) ?? { id: part.traceId, parts: [], arrivedAt: 0 };
    for (const sessionId of part.sessionIds) {
      if (trace.parts.some(({ sessionIds }) => sessionIds.includes(sessionId))) continue;
      const traces = (this.#lengths.get(sessionId) ?? 0) + 1;
      this.#lengths.set(sessionId, traces);
      if (traces > this.longest.traces) this.longest = { sessionId, traces };
    }
    trace.parts.push(part);
    trace.arrivedAt = performance.now();
    trace.ended = undefined;
    this.traces.set(trace.id, trace);
    this.open.add(trace);
    this.counts.spans += part.spans;
    this.counts.logs += part.logs;
  }

  #complete(completion: Completion, offset: number): void {
    const trace = this.traces.get(completion.traceId) as Trace;
    const [before, now] = [new Set(sessionIdsOf(trace.completed)), new Set(sessionIdsOf(completion))];
    trace.completed = completion;
    if (completion.parts === trace.parts.length) this.open.delete(trace);
    for (const id of new Set([...before, ...now])) {
      const session = this.sessions.get(id) ?? { id, traces: [], runs: [], changedAt: 0, waitsSince: 0 };
      if (!before.has(id)) session.traces.push(trace);
      if (!now.has(id)) {
        // A late root has named another session. The run goes from this one at once, or it would stand in both.
        session.traces = session.traces.filter((other) => other !== trace);
        this.#replaceRuns(session, 0, []);
      }
      if (!this.changed.has(session)) session.waitsSince = performance.now();
      session.changedAt = offset;
      this.sessions.set(id, session);
      this.changed.add(session);
    }
  }

  #setResults({ sessionId, asOf, kept, hashes, gap }: Extract<Entry, { kind: 'scored' }>, places: Place[]): void {
    const session = this.sessions.get(sessionId) as Session;
    const runs = hashes.map((hash, index) => ({ hash, result: places[2 * index], carriers: places[2 * index + 1] }));
    this.#replaceRuns(session, kept, runs as StoredRun[]);
    session.gap = gap;
    session.waitsSince = performance.now();
    if (asOf < session.changedAt) return;
    this.changed.delete(session);
    if (session.traces.length === 0) this.sessions.delete(sessionId);
  }

  #replaceRuns(session: Session, kept: number, added: StoredRun[]): void {
    const removed = session.runs.slice(kept);
    for (const run of removed) this.unsent.delete(run.carriers.offset);
    for (const run of added) {
      this.unsent.set(run.carriers.offset, run);
      this.news.added.push(run);
    }
    this.news.hasRemoved ||= removed.length > 0;
    this.counts.runs += added.length - removed.length;
    session.runs = [...session.runs.slice(0, kept), ...added];
  }
}

export function sessionIdsOf(completion: Completion | undefined): string[] {
  return completion?.sessions.map(([id]) => id) ?? [];
}
