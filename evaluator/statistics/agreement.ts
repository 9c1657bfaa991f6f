import { sumOfProducts } from './moments.js';
import { ranksOf } from './ranks.js';

/** Two ratings of one thing, such as a person's and a judge's. */
export type Ratings = readonly [first: number, second: number];

export interface ConfusionMatrix {
  /** The ratings that occur, ascending. */
  labels: number[];
  /** A row for each first rating, a column for each second. */
  counts: number[][];
}

export function confusionMatrix(ratings: readonly Ratings[]): ConfusionMatrix {
  const labels = [...new Set(ratings.flat())].sort((a, b) => a - b);
  const counts = labels.map(() => labels.map(() => 0));
  for (const [first, second] of ratings) {
    const row = counts[labels.indexOf(first)] ?? [];
    const column = labels.indexOf(second);
    row[column] = (row[column] ?? 0) + 1;
  }
  return { labels, counts };
}

const PENALTIES = {
  none: (gap: number): number => (gap === 0 ? 0 : 1),
  linear: Math.abs,
  quadratic: (gap: number): number => gap ** 2,
};

/**
 * Cohen's kappa. Weights follow the gap between the ratings themselves, so a grade that nobody gave still lies between
 * its neighbours. Null where both always gave one and the same rating, since chance then explains it all.
 */
export function cohensKappa(ratings: readonly Ratings[], weights: keyof typeof PENALTIES = 'none'): number | null {
  const penalty = PENALTIES[weights];
  const observed = ratings.reduce((sum, [first, second]) => sum + penalty(first - second), 0);
  const seconds = tally(ratings.map(([, second]) => second));
  let byChance = 0;
  for (const [first, firstCount] of tally(ratings.map(([first]) => first))) {
    for (const [second, secondCount] of seconds) byChance += penalty(first - second) * firstCount * secondCount;
  }
  return byChance === 0 ? null : 1 - (observed * ratings.length) / byChance;
}

/** Spearman's rank correlation, with ties. Null where either side never varies. */
export function spearman(ratings: readonly Ratings[]): number | null {
  const first = ranksOf(ratings.map(([rating]) => rating));
  const second = ranksOf(ratings.map(([, rating]) => rating));
  const spread = Math.sqrt(sumOfProducts(first, first) * sumOfProducts(second, second));
  return spread > 0 ? sumOfProducts(first, second) / spread : null;
}

function tally(values: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}
