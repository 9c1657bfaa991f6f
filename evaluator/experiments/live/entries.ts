import type { Position } from './file-follower.js';

/** What one request held of one trace. */
export interface Part {
  traceId: string;
  spans: number;
  logs: number;
  /** Of its first span, in microseconds. */
  startUs?: number;
  /** The sessions that its spans name; two are enough to know that there are several. */
  sessionIds: string[];
  /** It holds a span with no parent. */
  hasRoot: boolean;
  /** The parents that its spans have in another process. */
  remoteParents: string[];
}

export interface Completion {
  traceId: string;
  /** How many of the trace's parts had come. */
  parts: number;
  sessions: [sessionId: string, startUs: number][];
}

/** What the journal records. The whole state of a live scoring follows from these. */
export type Entry =
  /** Opens the journal. `stamp` names the folder that its oldest sessions will move to. */
  | { kind: 'start'; version: number; generation: number; stamp: string }
  /** With other settings than before, everything is scored again. */
  | { kind: 'settings'; hash: string }
  /** Its texts are the spans of each part. */
  | { kind: 'read'; parts: Part[]; position?: Position; skipped: number }
  | { kind: 'complete'; traces: Completion[] }
  /** Its texts are each new run's result and carriers. They follow the session's first `kept` runs, which stand. */
  | { kind: 'scored'; sessionId: string; asOf: number; kept: number; hashes: string[]; gap?: Gap }
  /** The runs that were exported, by the offset of their carriers. */
  | { kind: 'sent'; offsets: number[] }
  /** What follows was scored only because of a stop, and is dropped at the next start. */
  | { kind: 'provisional' };

/** Why a session is scored again at the next start: a score could not be had, or the judge had stopped. */
export type Gap = 'error' | 'unjudged';

/** Goes up when an entry, or the form of the stored spans, changes. */
export const JOURNAL_VERSION = 1;
