import type { StepKind } from '../runs/run.js';

export type Fault =
  'threw' | 'bad-query' | 'not-retrieved' | 'dropped' | 'ignored' | 'unsupported' | 'not-declined' | 'judged';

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
