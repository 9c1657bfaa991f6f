import type { PairedComparison, Verdict } from '../../statistics/paired-comparison.js';
import type { RunResult } from '../run-result.js';

export interface Measure {
  /** `pass_rate`, a metric's name, `latency` or `tokens`. */
  name: string;
  /** Absent for a measure of the whole run. */
  step?: string;
  /** A score is better when higher; time and tokens when lower. */
  unit: 'score' | 'ms' | 'tokens';
}

export interface Change extends Measure, PairedComparison {
  /** Corrected for the other measures of its kind. The verdict rests on this one. */
  adjustedPValue: number;
  verdict: Verdict;
}

/** A case in one experiment. */
export interface CaseSide extends Pick<RunResult, 'runId' | 'answer' | 'rootCause'> {
  /** Over its replicas. The run that is shown is a failed one, if any failed. */
  passed: number;
  runs: number;
}

export interface CaseChange extends Pick<RunResult, 'caseId' | 'question' | 'references'> {
  baseline: CaseSide;
  candidate: CaseSide;
}

export interface Comparison {
  formatVersion: number;
  baseline: string;
  candidate: string;
  cases: { paired: number; onlyInBaseline: number; onlyInCandidate: number; fixed: number; regressed: number };
  /** The pass rate first, then metrics, steps, latency and tokens. */
  changes: Change[];
  /** Cases that pass less often, and more often, than they did. A long list is cut; `cases` has the counts. */
  regressed: CaseChange[];
  fixed: CaseChange[];
  /** What makes the two less than comparable. */
  warnings: string[];
}

export const passRateChange = ({ changes }: Comparison): Change | undefined =>
  changes.find(({ name }) => name === 'pass_rate');
