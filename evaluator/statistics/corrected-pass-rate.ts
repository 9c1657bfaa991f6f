import type { Outcomes } from './classification.js';
import { NORMAL_CRITICAL } from './distributions.js';
import { clamp, type Interval, wilsonInterval } from './interval.js';

/** The judge's verdicts on the runs that nobody labelled. */
export interface Unlabelled {
  passes: number;
  runs: number;
}

/** Imagined runs of each outcome. Without them a judge that happened to match every label would seem flawless. */
const PADDING = 0.75;

/**
 * The pass rate that people would give, by prediction-powered inference with power tuning (PPI++): the rate in the
 * labels, moved by how the judge's rate elsewhere differs from its rate on them. The labelled runs must be a random
 * sample. Null with no labels.
 */
export function correctedPassRate(
  labelled: Outcomes,
  unlabelled: Unlabelled,
): { rate: number; interval: Interval } | null {
  const { truePasses, falsePasses, trueFails, falseFails } = labelled;
  const labels = truePasses + falsePasses + trueFails + falseFails;
  if (labels === 0) return null;
  const { estimate, trust } = infer(labelled, unlabelled);
  const rate = Math.min(1, Math.max(0, estimate));
  if (trust === 0) return { rate, interval: wilsonInterval(rate, labels, NORMAL_CRITICAL) };
  const padded = infer(
    {
      truePasses: truePasses + PADDING,
      falsePasses: falsePasses + PADDING,
      trueFails: trueFails + PADDING,
      falseFails: falseFails + PADDING,
    },
    unlabelled,
  );
  const reach = NORMAL_CRITICAL * Math.sqrt(padded.variance);
  const interval: Interval = [Math.min(rate, padded.estimate - reach), Math.max(rate, padded.estimate + reach)];
  return { rate, interval: clamp(interval, 0, 1) };
}

function infer(
  labelled: Outcomes,
  { passes, runs }: Unlabelled,
): { estimate: number; variance: number; trust: number } {
  const { truePasses, falsePasses, trueFails, falseFails } = labelled;
  const labels = truePasses + falsePasses + trueFails + falseFails;
  const people = (truePasses + falseFails) / labels;
  const judge = (truePasses + falsePasses) / labels;
  const elsewhere = runs > 0 ? passes / runs : judge;
  const covariance = truePasses / labels - people * judge;
  const judgeVariance = judge * (1 - judge);
  // The weight of the judge that makes the variance least: 0 for one that knows nothing.
  const trust = runs > 0 && covariance > 1e-12 ? covariance / (judgeVariance * (1 + labels / runs)) : 0;
  const residual = people * (1 - people) - 2 * trust * covariance + trust ** 2 * judgeVariance;
  const overall = (truePasses + falsePasses + passes) / (labels + runs);
  return {
    estimate: people + trust * (elsewhere - judge),
    variance: residual / labels + (trust ** 2 * overall * (1 - overall)) / Math.max(1, runs),
    trust,
  };
}
