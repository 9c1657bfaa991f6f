export { InputError } from './errors/input-error.js';
export { type Experiment, type ScoreOptions, score } from './experiments/score/score.js';
export type { MetricChoice } from './metrics/catalogue/options.js';
export {
  defineMetric,
  type MetricDefinition,
  type MetricInput,
  type MetricResult,
} from './metrics/custom/define-metric.js';
export type { Score } from './metrics/score.js';
export type { RunResult } from './results/run-result.js';
export type { Summary } from './results/summary.js';
