import type { Score } from '../metrics/score.js';
import { ClusteredMean, ClusterNumbers } from '../statistics/clustered-mean.js';
import { Counter } from './counter.js';
import type { MetricSummary } from './summary.js';

const BINS = 10;

interface Tally {
  summary: Omit<MetricSummary, 'mean' | 'interval'>;
  mean: ClusteredMean;
  skipReasons: Counter;
  errorReasons: Counter;
}

/** Adds up scores, metric by metric. Only a scored result enters a mean. */
export class MetricTally {
  readonly #tallies = new Map<string, Tally>();
  readonly #clusters: ClusterNumbers;

  constructor(clusters = new ClusterNumbers()) {
    this.#clusters = clusters;
  }

  add(scores: Score[], cluster: string | undefined): void {
    for (const score of scores) {
      const { summary, mean, skipReasons, errorReasons } = this.#tallyOf(score);
      if (score.value !== null) {
        summary.scored++;
        mean.add(score.value, cluster);
        const bin = Math.min(BINS - 1, Math.floor(score.value * BINS));
        summary.histogram[bin] = (summary.histogram[bin] ?? 0) + 1;
        if (score.passed !== null) summary[score.passed ? 'passed' : 'failed']++;
      } else if (score.status === 'error') {
        summary.errors++;
        errorReasons.add(score.explanation);
      } else {
        summary.skipped++;
        skipReasons.add(score.explanation);
      }
    }
  }

  summaries(): MetricSummary[] {
    return [...this.#tallies.values()].map(({ summary, mean, skipReasons, errorReasons }) => ({
      ...summary,
      mean: mean.mean(),
      interval: mean.interval(),
      skipReason: skipReasons.commonest(),
      errorReason: errorReasons.commonest(),
    }));
  }

  #tallyOf({ metric, judge }: Score): Tally {
    let tally = this.#tallies.get(metric);
    if (!tally) {
      const histogram = new Array<number>(BINS).fill(0);
      tally = {
        summary: { metric, judge, scored: 0, skipped: 0, errors: 0, passed: 0, failed: 0, histogram },
        mean: new ClusteredMean(this.#clusters),
        skipReasons: new Counter(),
        errorReasons: new Counter(),
      };
      this.#tallies.set(metric, tally);
    }
    return tally;
  }
}
