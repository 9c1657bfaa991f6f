import type { JudgeSettings } from '../../judges/judge-settings.js';
import type { OpenJudge } from '../../judges/open-judge.js';
import type { MetricChoice } from '../../metrics/catalogue/options.js';
import type { Rubric } from '../../metrics/custom/rubric.js';
import type { JudgingSettings } from '../../metrics/judged/judging-settings.js';
import type { Metric } from '../../metrics/metric.js';
import type { Minimums } from '../../results/gates.js';
import type { AttributeMapping } from '../../runs/attribute-mapping.js';
import type { Workers } from './jobs/job.js';
import type { Scorer } from './scorer.js';

/** What shapes a scoring. The configuration file has the same keys. */
export interface ScoreSettings extends JudgingSettings {
  /** A file of cases, or the cases themselves. */
  dataset?: string | object[];
  datasetEncoding?: string;
  /** Only the cases with these tags, each `NAME` or `NAME=VALUE`. */
  tags?: string[];
  /** For an app with attributes of its own. */
  attributes?: AttributeMapping;
  judge?: JudgeSettings;
  /** Metrics to add to the default ones. */
  metrics?: (Metric | MetricChoice)[];
  rubrics?: Rubric[];
  /** Files that export metrics made with `defineMetric`. */
  metricModules?: string[];
  /** The least passing value by metric, from 0 to 1. A metric that is named here decides a run's status. */
  thresholds?: Record<string, number>;
  min?: Minimums;
  /** An earlier experiment that this one must not regress from. */
  baseline?: string;
  /** The fall in the pass rate that fails that gate even where it may be chance. */
  maxDrop?: number;
  /** The share of sessions to score, from 0 to 1. */
  sample?: number;
  /** How many threads score. By default it follows from the size of the input and the number of cores. */
  threads?: number;
  jaegerUrl?: string;
}

export type Progress = { phase: 'reading'; spans: number } | { phase: 'scoring'; sessions: number; total: number };

/** How a caller watches and stops a scoring. */
export interface ScoreControl {
  warn(message: string): void;
  progress?(progress: Progress): void;
  /** Aborting ends the scoring early, with what is done marked as partial. */
  signal?: AbortSignal;
  /** Count the judge's calls and make none. */
  dryRun?: boolean;
  elsewhere?: Elsewhere;
}

/** Has the jobs scored by other processes. */
export interface Elsewhere {
  /** Stands for their judges: what they spent, and when they stopped. It is also asked for the written analysis. */
  judge?: OpenJudge;
  /** Aborts when they can take no more jobs. What is done is kept. */
  stopped: AbortSignal;
  workers(scorer: Scorer): Promise<Workers>;
}
