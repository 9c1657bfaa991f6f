import type { Concern } from '../concern.js';
import type { Metric } from '../metric.js';
import type { MetricOptions, OptionName } from './options.js';

/** A metric that can be chosen by name. The reference page and `otel-eval metrics` are written from these. */
export interface Definition extends Pick<Metric, 'name' | 'description' | 'needs' | 'calls' | 'threshold'> {
  /**
   * `output`: the answer, or named steps. `documents`: those that reached the answer and those of each search, or named
   * steps. `steps`: every step that it suits, or named ones. `run`: the run as a whole, and never a step.
   */
  measures: 'output' | 'documents' | 'steps' | 'run';
  /** By default `conduct`, for which the step that wrote the answer is blamed. */
  concern?: Concern;
  /** When it is scored without being chosen, in words for people. */
  byDefault?: string;
  options?: Partial<Record<OptionName, 'optional' | 'required'>>;
  /** The options are checked already, each on its own. A throw here is reported as the user's mistake. */
  build(options: MetricOptions, surroundings: Surroundings): Built | Promise<Built>;
}

export interface Built extends Pick<Metric, 'measure' | 'appliesTo'> {
  /** Follows `@` in the score's name, where an option changes what the score means. It holds no dot. */
  variant?: string;
  /** Whatever the judge is told, and which other models are asked: it counts in the prompt hash. */
  prompts?: string[];
  /** `provider:model`, where another than the judge gives the score. */
  model?: string;
}

/** What a metric may need of the scoring that it is part of. */
export interface Surroundings {
  workflow?: string;
  /** The answers of an earlier experiment. */
  readAnswers(folder: string): Promise<{ caseId: string | null; question: string | null; answer: string }[]>;
}
