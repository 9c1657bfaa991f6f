import type { Case } from '../datasets/case.js';
import type { Judge } from '../judges/judge.js';
import type { Run, Step } from '../runs/run.js';
import type { Mark } from './score.js';

/** What a metric looks at. One object serves all the metrics of a run's answer, and one those of each step. */
export interface Subject {
  run: Run;
  /** Absent where the answer is measured. */
  step?: Step;
  case?: Case;
  judge?: Judge;
  /** The answer, or the step's output; null where it was not captured. */
  output: string | null;
  /** The case's references, or the step's own target where the case has one. */
  expected: string[];
  /** All the runs of the session, oldest first, this one among them. */
  session?: readonly Run[];
  /** Other runs' answers to the same question with the same parameters. Only where a metric needs `replicas`. */
  otherAnswers?: string[];
}

export interface Measurement {
  /** 0 to 1, higher is better. */
  value: number;
  raw?: number;
  explanation: string;
  marks?: Mark[];
}

/** The metric lacks what it needs; the text says what. */
export interface Skipped {
  skipped: string;
}

export type Outcome = Measurement | Skipped;

export interface Metric {
  name: string;
  /** One sentence, for `otel-eval metrics` and the reference page. */
  description: string;
  /** What it measures unless the configuration names steps for it. */
  target: 'answer' | 'step';
  /** What it is skipped without, in words for people: `reference`, `context`, `judge` and the like. */
  needs: readonly string[];
  /** What it costs in judge calls, in words for people. Absent for a metric that asks no judge. */
  calls?: string;
  /** `provider:model`, where another than the judge gives its scores. */
  model?: string;
  /** The least value that passes. Without one, the metric informs and neither passes nor fails. */
  threshold?: number;
  /** Where this is false there is no score at all, not even a skipped one: `rerank` metrics on a tool, for one. */
  appliesTo?(subject: Subject): boolean;
  /** A throw or a rejection becomes an `error` score. */
  measure(subject: Subject): Outcome | Promise<Outcome>;
}
