import type { Fault } from '../diagnosis/root-cause.js';
import type { StepKind, Usage } from '../runs/run.js';
import type { Interval } from '../statistics/interval.js';
import type { Comparison } from './comparison/comparison.js';
import type { RunStatus } from './run-result.js';

/** Of everything that an experiment's folder holds. Raise it only together with a migration. */
export const FORMAT_VERSION = 1;

export interface Latency {
  count: number;
  meanMs: number;
  p50Ms: number;
  p95Ms: number;
}

export interface MetricSummary {
  metric: string;
  judge: string;
  scored: number;
  skipped: number;
  errors: number;
  passed: number;
  failed: number;
  /** Null where nothing was scored. */
  mean: number | null;
  /** 95%, with the runs of one case as one cluster. Null for fewer than two clusters. */
  interval: Interval | null;
  /** How many values fell in each tenth of 0 to 1. */
  histogram: number[];
  /** The commonest reason for a skipped score, and for an error. */
  skipReason?: string;
  errorReason?: string;
}

/** The figures for a set of runs: all of them, or those with one tag or parameter value. */
export interface Totals {
  runs: number;
  statuses: Record<RunStatus, number>;
  /** Passes over the runs that passed or failed. Null where there are none. */
  passRate: number | null;
  passRateInterval: Interval | null;
  metrics: MetricSummary[];
  latency: Latency | null;
  usage: Usage;
}

export interface StepSummary {
  name: string;
  kind: StepKind;
  /** How many steps it lies inside. */
  depth: number;
  count: number;
  errors: number;
  /** The failed runs that it is the root cause of. */
  failuresCaused: number;
  metrics: MetricSummary[];
  latency: Latency | null;
  /** Mean time outside the steps that it contains. */
  meanSelfMs: number | null;
  usage: Usage;
}

export interface CauseSummary {
  step: string;
  kind: StepKind;
  fault: Fault;
  runs: number;
  examples: { runId: string; question: string | null; explanation: string }[];
}

/** A value of a parameter, and one of a tag. */
export interface Crossing {
  parameter: string;
  tag: string;
}

export interface Breakdown {
  /** `combination`: the values of all parameters together. `parameter-by-tag`: each value of one with each of the other. */
  by: 'tag' | 'parameter' | 'combination' | 'parameter-by-tag';
  key: string;
  groups: ({ value: string } & Partial<Crossing> & Totals)[];
}

export interface Analysis {
  /** `builtin` or `provider:model`. */
  author: string;
  summary: string;
  findings: string[];
  steps: { step: string; text: string }[];
  recommendations: string[];
}

export interface InputSummary {
  sources: string[];
  spans: number;
  sessions: number;
  /** Lines or records that could not be read. */
  skippedRecords: number;
  /** Runs left out by sampling. */
  unsampledRuns: number;
}

export interface DatasetSummary {
  /** Null for cases that were handed to the library. */
  path: string | null;
  hash: string;
  cases: number;
  casesWithoutRun: { id: string; question: string }[];
  runsWithoutCase: number;
  /** The first few of those runs' questions. */
  unmatchedQuestions: string[];
}

export interface JudgeSummary {
  name: string;
  promptHash: string;
  calls: number;
  cacheHits: number;
  usage: Usage;
  /** Where the user gave prices, in their currency. */
  cost?: number;
}

export interface GateResult {
  /** Such as `correctness >= 0.8`. */
  gate: string;
  passed: boolean;
  explanation: string;
}

/** What the runs' results add up to. */
export interface Figures extends Totals {
  latencyHistogram: { fromMs: number; toMs: number; runs: number }[];
  /** In the order of the pipeline. */
  steps: StepSummary[];
  /** Most failures first. */
  causes: CauseSummary[];
  /** The runs' notes, commonest first. */
  notes: { note: string; status: RunStatus; runs: number }[];
  breakdowns: Breakdown[];
}

/** `summary.json` */
export interface Summary extends Figures {
  formatVersion: number;
  /** Of otel-eval. */
  version: string;
  /** The name of the experiment's folder. */
  experiment: string;
  createdAt: string;
  /** Why the results are partial: a failed judge, a spent budget, an interruption. Empty where they are whole. */
  incomplete: string[];
  input: InputSummary;
  dataset: DatasetSummary | null;
  judge: JudgeSummary | null;
  /** The least passing value of each metric that has one. */
  thresholds: Record<string, number>;
  /** What each metric measures, in a sentence. */
  descriptions: Record<string, string>;
  gates: GateResult[];
  /** With the baseline, where one was named. */
  comparison?: Comparison;
  analysis: Analysis;
  /** A run's trace is at `<jaegerUrl>/trace/<trace id>`. */
  jaegerUrl?: string;
}
