import type { Interval } from './interval.js';
import { quantile } from './quantile.js';
import { seededRandom } from './seeded-random.js';

export interface BootstrapOptions<T> {
  /** Items of one cluster are drawn together. By default each item is its own. */
  clusterOf?(item: T): string;
  resamples?: number;
  seed?: number;
}

/**
 * A 95% percentile interval for any statistic. Null under two clusters, and where the statistic is null for more than
 * a tenth of the resamples, since the rest would no longer be a fair picture.
 */
export function bootstrapInterval<T>(
  items: readonly T[],
  statistic: (sample: T[]) => number | null,
  { clusterOf, resamples = resamplesFor(items.length), seed = 1 }: BootstrapOptions<T> = {},
): Interval | null {
  const byName = new Map<string | number, T[]>();
  for (const [index, item] of items.entries()) {
    const name = clusterOf?.(item) ?? index;
    const cluster = byName.get(name) ?? [];
    cluster.push(item);
    byName.set(name, cluster);
  }
  const clusters = [...byName.values()];
  if (clusters.length < 2) return null;
  const random = seededRandom(seed);
  const estimates: number[] = [];
  for (let resample = 0; resample < resamples; resample++) {
    const sample: T[] = [];
    for (let draw = 0; draw < clusters.length; draw++) {
      for (const item of clusters[Math.floor(random() * clusters.length)] ?? []) sample.push(item);
    }
    const estimate = statistic(sample);
    if (estimate !== null && Number.isFinite(estimate)) estimates.push(estimate);
  }
  if (estimates.length < resamples * 0.9) return null;
  estimates.sort((a, b) => a - b);
  return [quantile(estimates, 0.025), quantile(estimates, 0.975)];
}

/** Fewer for a large sample, whose interval is narrow anyway. */
function resamplesFor(items: number): number {
  return Math.max(200, Math.min(2000, Math.round(1e6 / items)));
}
