/** The ends of a 95% interval. */
export type Interval = [low: number, high: number];

export function clamp([low, high]: Interval, least: number, most: number): Interval {
  const within = (end: number): number => Math.min(most, Math.max(least, end));
  return [within(low), within(high)];
}

/** Wilson's score interval, which stays honest near 0 and 1. `size` need not be whole. */
export function wilsonInterval(rate: number, size: number, critical: number): Interval {
  const weight = critical ** 2 / size;
  const centre = (rate + weight / 2) / (1 + weight);
  const reach = Math.sqrt(weight * rate * (1 - rate) + weight ** 2 / 4) / (1 + weight);
  return clamp([Math.min(rate, centre - reach), Math.max(rate, centre + reach)], 0, 1);
}
