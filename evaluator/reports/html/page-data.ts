import type { Comparison } from '../../results/comparison/comparison.js';
import type { RunResult } from '../../results/run-result.js';
import type { GateResult, Summary } from '../../results/summary.js';

export interface ShownRun extends RunResult {
  /** Long texts or lists were cut to keep the page small. */
  shortened?: true;
}

export interface ShownSummary extends Summary {
  /** The whole number, of which `dataset.casesWithoutRun` lists the first few. */
  casesWithoutRun: number;
}

/** What a page is given in its HTML. The viewer's page asks its server for the rest. */
export type PageData =
  | { kind: 'report'; summary: ShownSummary; runs: ShownRun[] }
  | { kind: 'comparison'; comparison: Comparison; gates: GateResult[] }
  | { kind: 'viewer' };
