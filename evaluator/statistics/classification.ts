import { ranksOf } from './ranks.js';

/** A metric's value for a run, and whether a person passed that run. */
export interface Labelled {
  value: number;
  passed: boolean;
}

/** A true pass is one that the person passed too; a false pass, one that the person failed. */
export interface Outcomes {
  truePasses: number;
  falsePasses: number;
  trueFails: number;
  falseFails: number;
}

/** A value at or above the threshold passes. */
export function outcomesAt(labelled: readonly Labelled[], threshold: number): Outcomes {
  const outcomes = { truePasses: 0, falsePasses: 0, trueFails: 0, falseFails: 0 };
  for (const { value, passed } of labelled) {
    if (value >= threshold) outcomes[passed ? 'truePasses' : 'falsePasses']++;
    else outcomes[passed ? 'falseFails' : 'trueFails']++;
  }
  return outcomes;
}

/** The mean of the shares of good runs passed and of bad runs failed. Null unless there are both. */
export function balancedAccuracy({ truePasses, falsePasses, trueFails, falseFails }: Outcomes): number | null {
  const [good, bad] = [truePasses + falseFails, trueFails + falsePasses];
  return good > 0 && bad > 0 ? (truePasses / good + trueFails / bad) / 2 : null;
}

/** The chance that a good run outscores a bad one, a tie counting half. Null unless there are both. */
export function auroc(labelled: readonly Labelled[]): number | null {
  const goodRanks = ranksOf(labelled.map(({ value }) => value)).filter((_, index) => labelled[index]?.passed);
  const [good, bad] = [goodRanks.length, labelled.length - goodRanks.length];
  if (good === 0 || bad === 0) return null;
  return (goodRanks.reduce((sum, rank) => sum + rank, 0) - (good * (good + 1)) / 2) / (good * bad);
}

/**
 * The threshold with the highest balanced accuracy, midway between the values on either side; of equals, the lowest.
 * Null where none beats chance. The accuracy flatters, being measured on the labels that chose the threshold.
 */
export function bestThreshold(labelled: readonly Labelled[]): { threshold: number; balancedAccuracy: number } | null {
  const sorted = labelled.toSorted((a, b) => a.value - b.value);
  const outcomes = outcomesAt(sorted, Number.NEGATIVE_INFINITY);
  let best: { threshold: number; balancedAccuracy: number } | null = null;
  for (const [index, { value, passed }] of sorted.entries()) {
    outcomes[passed ? 'truePasses' : 'falsePasses']--;
    outcomes[passed ? 'falseFails' : 'trueFails']++;
    const next = sorted[index + 1]?.value ?? value;
    const accuracy = balancedAccuracy(outcomes) ?? 0;
    if (next === value || accuracy <= (best?.balancedAccuracy ?? 0.5) + 1e-12) continue;
    const midway = (value + next) / 2;
    best = { threshold: midway > value ? midway : next, balancedAccuracy: accuracy };
  }
  return best;
}
