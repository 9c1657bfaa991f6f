import type { RootCause } from '../diagnosis/root-cause.js';
import type { FactTrail } from '../metrics/evidence/evidence.js';
import type { Score } from '../metrics/score.js';
import type { Document, StepKind, Turn, Usage } from '../runs/run.js';
import type { AttributeValue } from '../spans/span.js';

/** `error`: a score that decides the run could not be had. `unscored`: there was nothing to decide it by. */
export type RunStatus = 'pass' | 'fail' | 'error' | 'unscored';

export interface StepResult {
  spanId: string;
  traceId: string;
  parentSpanId?: string;
  name: string;
  kind: StepKind;
  toolName?: string;
  toolArguments?: AttributeValue;
  model?: string;
  input: string | null;
  output: string | null;
  documents?: Document[];
  /** From the start of the run. */
  offsetMs: number;
  durationMs: number;
  /** The duration less the time spent in steps inside it. */
  selfMs: number;
  usage?: Usage;
  error?: string;
  truncated?: boolean;
  cached?: boolean;
  scores: Score[];
}

/** A line of `results.jsonl`. */
export interface RunResult {
  runId: string;
  sessionId: string;
  traceIds: string[];
  /** Its place in the session, from 1. */
  turn: number;
  /** The earlier turns, where the app sent them along and they are no runs of this session. */
  history?: Turn[];
  caseId: string | null;
  replica?: number;
  question: string | null;
  answer: string | null;
  references: string[];
  tags: Record<string, string>;
  parameters: Record<string, string | number | boolean>;
  /** ISO 8601. */
  startedAt: string;
  durationMs: number;
  usage: Usage;
  status: RunStatus;
  /** Why the run has this status, where its scores and root cause do not say: what to capture or instrument. */
  note?: string;
  scores: Score[];
  steps: StepResult[];
  /** Each expected fact, followed through the steps. */
  facts?: FactTrail[];
  rootCause: RootCause | null;
}
