import { quantile } from '../statistics/quantile.js';
import type { Figures, Latency } from './summary.js';

const BINS = 12;

export function latencyOf(durationsMs: number[]): Latency | null {
  if (durationsMs.length === 0) return null;
  const sorted = Float64Array.from(durationsMs).sort();
  return {
    count: sorted.length,
    meanMs: sorted.reduce((sum, duration) => sum + duration, 0) / sorted.length,
    p50Ms: quantile(sorted, 0.5),
    p95Ms: quantile(sorted, 0.95),
  };
}

/** Bins of one round width. The last takes the slowest hundredth too, so that an outlier does not flatten the rest. */
export function latencyHistogram(durationsMs: number[]): Figures['latencyHistogram'] {
  if (durationsMs.length === 0) return [];
  const sorted = Float64Array.from(durationsMs).sort();
  const top = Math.max(quantile(sorted, 0.99), 0.001);
  const width = roundUp(top / BINS);
  const bins = Array.from({ length: Math.floor(top / width) + 1 }, (_, index) => ({
    fromMs: index * width,
    toMs: (index + 1) * width,
    runs: 0,
  }));
  for (const duration of sorted) {
    const bin = bins[Math.max(0, Math.min(bins.length - 1, Math.floor(duration / width)))];
    if (!bin) continue;
    bin.runs++;
    bin.toMs = Math.max(bin.toMs, duration);
  }
  return bins;
}

function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
