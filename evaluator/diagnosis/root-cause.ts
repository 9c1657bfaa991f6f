import type { Concern } from '../metrics/concern.js';
import type { Subject } from '../metrics/metric.js';
import type { Score } from '../metrics/score.js';
import type { Step, StepKind } from '../runs/run.js';

export type Fault =
  | 'threw'
  | 'bad-query'
  | 'not-retrieved'
  | 'dropped'
  | 'changed'
  | 'ignored'
  | 'unsupported'
  | 'not-declined'
  | 'judged'
  | 'wrong-tool'
  | 'wrong-arguments'
  | 'off-target';

export interface RootCause {
  spanId: string;
  /** The step's name. */
  step: string;
  kind: StepKind;
  fault: Fault;
  /** A sentence that a person can act on. */
  explanation: string;
}

/** Why a run failed: the step to blame, or why the trace cannot tell and what to instrument. */
export type Diagnosis = { rootCause: RootCause } | { undiagnosed: string };

/** A failed run, with all that is known of it. */
export interface Failure {
  subject: Subject;
  /** The scores that failed the run. */
  failed: Score[];
  /** All the scores of its answer. */
  scores: Score[];
  /** By span id. */
  stepScores: ReadonlyMap<string, Score[]>;
  /** By the score's name. Without it, only the built-in metrics and the judge's criteria are told apart. */
  concernOf?(metric: string): Concern;
}

export function blame(step: Step, fault: Fault, explanation: string): RootCause {
  return { spanId: step.spanId, step: step.name, kind: step.kind, fault, explanation };
}
