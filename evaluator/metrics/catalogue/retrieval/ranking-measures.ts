/** A list of documents held against the expected ones. The measures are trec_eval's, with binary relevance. */
export interface Ranking {
  /** For each place, how many expected items are first found there. Only a long chunk holds more than one. */
  gains: number[];
  expected: number;
}

export type RankingMeasure = (ranking: Ranking, k?: number) => number;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** A chunk that holds two expected passages stands for two places in a row, so that it can be a perfect ranking. */
function hitsOf({ gains }: Ranking, k?: number): number[] {
  return gains.slice(0, k).flatMap((gain) => (gain === 0 ? [0] : Array<number>(gain).fill(1)));
}

/** With `k`, places that were left empty count against it. */
export const precision: RankingMeasure = ({ gains }, k) =>
  gains.slice(0, k).filter(Boolean).length / (k ?? Math.max(1, gains.length));

export const recall: RankingMeasure = ({ gains, expected }, k) => sum(gains.slice(0, k)) / expected;

export const f1: RankingMeasure = (ranking, k) => {
  const [p, r] = [precision(ranking, k), recall(ranking, k)];
  return p + r === 0 ? 0 : (2 * p * r) / (p + r);
};

export const hit: RankingMeasure = ({ gains }, k) => Number(gains.slice(0, k).some(Boolean));

export const reciprocalRank: RankingMeasure = ({ gains }, k) => {
  const index = gains.slice(0, k).findIndex(Boolean);
  return index < 0 ? 0 : 1 / (index + 1);
};

export const averagePrecision: RankingMeasure = (ranking, k) => {
  let found = 0;
  return sum(hitsOf(ranking, k).map((isHit, index) => (isHit ? ++found / (index + 1) : 0))) / ranking.expected;
};

export function discountedGain(gains: number[]): number {
  return sum(gains.map((gain, index) => gain / Math.log2(index + 2)));
}

export const ndcg: RankingMeasure = (ranking, k) => {
  const hits = hitsOf(ranking, k);
  const places = Math.max(k ?? ranking.expected, sum(hits));
  return discountedGain(hits) / discountedGain(Array<number>(Math.min(ranking.expected, places)).fill(1));
};
