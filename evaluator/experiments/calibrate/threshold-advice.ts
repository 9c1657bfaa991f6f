import type { ThresholdAdvice } from '../../results/calibration.js';
import { OVERALL } from '../../results/labels/label.js';
import { balancedAccuracy, bestThreshold, outcomesAt } from '../../statistics/classification.js';
import { thresholdGain } from '../../statistics/threshold-gain.js';
import type { Pairing } from './pair-labels.js';

/** Of the labels that pass, and of those that fail. */
export const FEWEST_OF_EACH = 5;

/** Null where there are too few labels, where no threshold beats chance, and where the current one is the best. */
export function thresholdAdvice({ metric, pairs }: Pairing, threshold: number | undefined): ThresholdAdvice | null {
  const labelled = pairs.map(({ passed, score, cluster }) => ({ passed, value: score.value, cluster }));
  const passes = labelled.filter(({ passed }) => passed).length;
  if (metric === OVERALL || Math.min(passes, labelled.length - passes) < FEWEST_OF_EACH) return null;
  const best = bestThreshold(labelled);
  const current = threshold === undefined ? null : balancedAccuracy(outcomesAt(labelled, threshold));
  // With no threshold everything passes, which is as good as chance.
  const tried = best && thresholdGain(labelled, threshold ?? 0);
  if (!best || !tried || best.balancedAccuracy <= (current ?? 0) + 1e-12) return null;
  return {
    value: shortest(best.threshold, labelled),
    current,
    fitted: best.balancedAccuracy,
    crossValidated: tried.crossValidated,
    gain: { value: tried.gain, interval: tried.interval },
    recommended: (tried.interval?.[0] ?? 0) > 0,
  };
}

/** The threshold to two decimals, or to as many more as it takes to pass the same values. */
function shortest(threshold: number, labelled: { value: number }[]): number {
  const rounded = [2, 3, 4, 5].map((decimals) => Number(threshold.toFixed(decimals)));
  return rounded.find((each) => labelled.every(({ value }) => value >= each === value >= threshold)) ?? threshold;
}
