import { messageOf } from '../errors/input-error.js';
import type { Metric, Outcome, Subject } from './metric.js';
import type { Score } from './score.js';

/** The one place where a metric's outcome becomes a score, so that no failure can ever become a number. */
export function applyMetric(metric: Metric, subject: Subject): Score | Promise<Score> {
  const judge = (metric.needs.includes('judge') && subject.judge && (metric.model ?? subject.judge.name)) || 'builtin';
  const unscored = (status: 'skipped' | 'error', explanation: string): Score => ({
    metric: metric.name,
    status,
    value: null,
    passed: null,
    explanation,
    judge,
  });
  const failed = (error: unknown): Score => unscored('error', messageOf(error));

  const scored = (outcome: Outcome): Score => {
    if ('skipped' in outcome) return unscored('skipped', outcome.skipped);
    if (typeof outcome.value !== 'number' || !(outcome.value >= 0 && outcome.value <= 1)) {
      return unscored('error', `${metric.name} gave ${String(outcome.value)}, which is not a number from 0 to 1.`);
    }
    // Rounded first, so that the value that is shown is the one that passed or failed.
    const value = Math.round(outcome.value * 1e4) / 1e4;
    return {
      metric: metric.name,
      status: 'scored',
      value,
      raw: outcome.raw,
      passed: metric.threshold === undefined ? null : value >= metric.threshold,
      explanation: outcome.explanation,
      judge,
      marks: outcome.marks?.length ? outcome.marks : undefined,
    };
  };

  try {
    const outcome = metric.measure(subject);
    return outcome instanceof Promise ? outcome.then(scored).catch(failed) : scored(outcome);
  } catch (error) {
    return failed(error);
  }
}
