export { InputError } from './errors/input-error.js';
export { type Experiment, type ScoreOptions, score } from './experiments/score/score.js';
export { defineMetric, type MetricInput, type MetricResult } from './metrics/custom/define-metric.js';
export type { Metric } from './metrics/metric.js';
export type { Score } from './metrics/score.js';
export type { RunResult } from './results/run-result.js';
export type { Summary } from './results/summary.js';
