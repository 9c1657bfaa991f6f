import { CaseOutcomes } from '../../results/comparison/case-outcomes.js';
import { compareSides } from '../../results/comparison/compare-sides.js';
import { readSide } from '../../results/comparison/read-side.js';
import { regressionGate } from '../../results/comparison/regression-gate.js';
import type { RunResult } from '../../results/run-result.js';
import type { Summary } from '../../results/summary.js';

const MOST_CASES_LISTED = 50;

export interface Baseline {
  add(result: RunResult): void;
  /** The summary with the comparison and its gate. */
  compared(summary: Summary): Summary;
}

/** Read before scoring, so that a wrong path costs nothing and the baseline may be the folder that is replaced. */
export async function openBaseline(name: string, maxDrop: number | undefined): Promise<Baseline> {
  const baseline = await readSide(name);
  const outcomes = new CaseOutcomes();
  return {
    add: (result) => outcomes.add(result),
    compared(summary) {
      const comparison = compareSides(baseline, { name: summary.experiment, summary, outcomes }, MOST_CASES_LISTED);
      return { ...summary, comparison, gates: [...summary.gates, regressionGate(comparison, maxDrop)] };
    },
  };
}
