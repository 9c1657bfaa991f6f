import type { Outcomes } from '../statistics/classification.js';
import type { Interval } from '../statistics/interval.js';
import type { PairedComparison, Verdict } from '../statistics/paired-comparison.js';

export interface Estimate {
  value: number;
  interval: Interval | null;
}

export interface Disagreement {
  runId: string;
  spanId?: string;
  step?: string;
  question: string | null;
  output: string | null;
  person: { value: number; scale: string; passed: boolean; note?: string };
  metric: { value: number; raw?: number; passed: boolean | null; explanation: string };
}

export interface ThresholdAdvice {
  /** The best on all the labels. */
  value: number;
  /** Balanced accuracies. `fitted` flatters, since the same labels chose the threshold. */
  current: number | null;
  fitted: number;
  crossValidated: number;
  /** Cross-validated, over the current threshold; over chance for a metric that has none. */
  gain: Estimate;
  /** The gain's whole interval lies above zero. */
  recommended: boolean;
}

/** One metric against people's labels. A figure that the labels cannot give is null. */
export interface MetricCalibration {
  /** `overall` stands for the run's status. */
  metric: string;
  /** What the labels were given as. */
  label: string;
  target: 'answer' | 'step';
  labels: number;
  cases: number;
  threshold: number | null;
  confusion: Outcomes | null;
  agreement: Estimate | null;
  kappa: Estimate | null;
  /** Quadratic, where both gave grades from 1 to 5. */
  weightedKappa: Estimate | null;
  spearman: Estimate | null;
  auroc: Estimate | null;
  betterThreshold: ThresholdAdvice | null;
  /** Over all that the metric scored, labelled or not. */
  passRate: { scored: number; byMetric: number; corrected: Estimate | null } | null;
  disagreementCount: number;
  /** The worst first. */
  disagreements: Disagreement[];
  remarks: string[];
}

export interface ExamplesOutcome {
  file: string;
  /** New examples by metric. */
  added: Record<string, number>;
  /** Agreement with the labels of other cases: `baseline` without the new examples, `candidate` with them. */
  gains: ({ metric: string; labels: number; verdict: Verdict } & PairedComparison)[];
  /** In a dry run, the calls that measuring would take. */
  judge: { name: string; calls: number; cacheHits: number } | null;
  dryRun: boolean;
  remarks: string[];
  incomplete: string[];
}

/** What `calibrate --json` prints. */
export interface Calibration {
  formatVersion: number;
  experiment: string;
  metrics: MetricCalibration[];
  examples?: ExamplesOutcome;
  remarks: string[];
}
