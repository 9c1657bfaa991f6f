import type { Usage } from '../runs/run.js';
import { ClusteredMean, ClusterNumbers } from '../statistics/clustered-mean.js';
import { latencyOf } from './latency.js';
import { MetricTally } from './metric-tally.js';
import type { RunResult } from './run-result.js';
import type { Totals } from './summary.js';

/** Replicas of a case, and turns of a session, are not independent samples. */
export const clusterOf = (result: RunResult): string => result.caseId ?? result.sessionId;

export function addUsage(total: Usage, usage: Usage | undefined): void {
  total.inputTokens += usage?.inputTokens ?? 0;
  total.outputTokens += usage?.outputTokens ?? 0;
}

export class TotalsTally {
  readonly durationsMs: number[] = [];
  readonly #statuses: Totals['statuses'] = { pass: 0, fail: 0, error: 0, unscored: 0 };
  readonly #clusters = new ClusterNumbers();
  readonly #passes = new ClusteredMean(this.#clusters);
  readonly #metrics = new MetricTally(this.#clusters);
  readonly #usage: Usage = { inputTokens: 0, outputTokens: 0 };
  #runs = 0;

  add(result: RunResult): void {
    this.#runs++;
    this.#statuses[result.status]++;
    const isDecided = result.status === 'pass' || result.status === 'fail';
    if (isDecided) this.#passes.add(result.status === 'pass' ? 1 : 0, clusterOf(result));
    this.#metrics.add(result.scores, clusterOf(result));
    if (!result.steps.some((step) => step.cached)) this.durationsMs.push(result.durationMs);
    addUsage(this.#usage, result.usage);
  }

  totals(): Totals {
    return {
      runs: this.#runs,
      statuses: { ...this.#statuses },
      passRate: this.#passes.mean(),
      passRateInterval: this.#passes.interval(),
      metrics: this.#metrics.summaries(),
      latency: latencyOf(this.durationsMs),
      usage: { ...this.#usage },
    };
  }
}
