import { NORMAL_CRITICAL, studentCritical } from './distributions.js';
import { clamp, type Interval, wilsonInterval } from './interval.js';

/** Numbers clusters from 0 as they first appear. Means over the same runs share one, so that a name is kept once. */
export class ClusterNumbers {
  readonly #numbers = new Map<string, number>();

  of(name: string): number {
    const known = this.#numbers.get(name);
    if (known !== undefined) return known;
    this.#numbers.set(name, this.#numbers.size);
    return this.#numbers.size - 1;
  }
}

/**
 * A streaming mean of values in 0..1. Values of one cluster, such as the replicas of a case, are not independent,
 * so the interval rests on cluster-robust standard errors.
 */
export class ClusteredMean {
  count = 0;
  #sum = 0;
  #clusters = 0;
  #onlyZeroOrOne = true;
  // Over clusters: Σ sum², Σ sum × size and Σ size². The variance follows from these three.
  #sumSum = 0;
  #sumSize = 0;
  #sizeSize = 0;
  readonly #numbers: ClusterNumbers;
  /** By a cluster's number. */
  #sums = new Float64Array(0);
  #sizes = new Uint32Array(0);

  constructor(numbers = new ClusterNumbers()) {
    this.#numbers = numbers;
  }

  /** A value with no cluster is a cluster of its own, and costs no memory. */
  add(value: number, cluster?: string): void {
    let sum = 0;
    let size = 0;
    if (cluster !== undefined) {
      const number = this.#numbers.of(cluster);
      if (number >= this.#sums.length) this.#grow(Math.ceil(1.25 * number) + 16);
      sum = this.#sums[number] ?? 0;
      size = this.#sizes[number] ?? 0;
      this.#sums[number] = sum + value;
      this.#sizes[number] = size + 1;
    }
    if (size === 0) this.#clusters++;
    if (value !== 0 && value !== 1) this.#onlyZeroOrOne = false;
    this.count++;
    this.#sum += value;
    this.#sumSum += value * (2 * sum + value);
    this.#sumSize += sum + value * (size + 1);
    this.#sizeSize += 2 * size + 1;
  }

  mean(): number | null {
    return this.count === 0 ? null : this.#sum / this.count;
  }

  /** The 95% interval; null under two clusters. */
  interval(): Interval | null {
    const clusters = this.#clusters;
    if (clusters < 2) return null;
    const mean = this.#sum / this.count;
    const residuals = Math.max(0, this.#sumSum - 2 * mean * this.#sumSize + mean ** 2 * this.#sizeSize);
    const variance = residuals / this.count ** 2;
    if (this.#onlyZeroOrOne) return wilsonInterval(mean, this.#effectiveSize(mean, variance), NORMAL_CRITICAL);
    const reach = studentCritical(clusters - 1) * Math.sqrt((variance * clusters) / (clusters - 1));
    return clamp([mean - reach, mean + reach], 0, 1);
  }

  #grow(clusters: number): void {
    const [sums, sizes] = [new Float64Array(clusters), new Uint32Array(clusters)];
    sums.set(this.#sums);
    sizes.set(this.#sizes);
    [this.#sums, this.#sizes] = [sums, sizes];
  }

  /** How many independent runs would give a rate this variance. */
  #effectiveSize(rate: number, variance: number): number {
    // Where all runs agree nothing shows how alike a cluster's runs are, so each is taken to repeat one result.
    if (rate === 0 || rate === 1) return this.count ** 2 / this.#sizeSize;
    return Math.min(this.count, (rate * (1 - rate)) / variance);
  }
}
