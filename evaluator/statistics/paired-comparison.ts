import { fairCoinAtMost, NORMAL_CRITICAL, studentCritical, studentTails } from './distributions.js';
import { clamp, type Interval } from './interval.js';
import { mean, sumOfProducts } from './moments.js';

/** One case in two experiments: the value of each replica. Each case weighs the same, however many it has. */
export interface Pair {
  baseline: readonly number[];
  candidate: readonly number[];
}

export interface PairedComparison {
  /** Cases with a value on both sides. */
  cases: number;
  baseline: number;
  candidate: number;
  /** Candidate minus baseline. */
  change: number;
  /** Null for a single case. */
  interval: Interval | null;
  /** Two-sided. */
  pValue: number;
  test: 'mcnemar' | 'sign' | 't';
  rose: number;
  fell: number;
}

export type Verdict = 'higher' | 'lower' | 'same' | 'too-few';

/** Differences below this are rounding, as between the means of the same replicas in another order. */
const ROUNDING = 1e-12;
/** Five cases all move one way by chance once in 16 times, so fewer than six never show a change. */
const FEWEST_CASES = 6;

/** Values may be scores, 0 and 1 for fail and pass, or any quantity such as latency. Null where no case has both. */
export function comparePaired(allPairs: readonly Pair[]): PairedComparison | null {
  const pairs = allPairs.filter(({ baseline, candidate }) => baseline.length > 0 && candidate.length > 0);
  if (pairs.length === 0) return null;
  const changes = pairs
    .map(({ baseline, candidate }) => mean(candidate) - mean(baseline))
    .map((change) => (Math.abs(change) < ROUNDING ? 0 : change));
  const cases = pairs.length;
  const change = mean(changes);
  const rose = changes.filter((value) => value > 0).length;
  const fell = changes.filter((value) => value < 0).length;
  const all = (holds: (value: number) => boolean): boolean =>
    pairs.every(({ baseline, candidate }) => baseline.every(holds) && candidate.every(holds));
  const passFail = all((value) => value === 0 || value === 1);
  const error = cases > 1 ? Math.sqrt(sumOfProducts(changes, changes) / (cases - 1) / cases) : 0;

  // With more replicas on one side, rises and falls are not equally likely even when nothing changed.
  const balanced = pairs.every(({ baseline, candidate }) => baseline.length === candidate.length);
  const exact = (passFail && balanced) || error < ROUNDING;
  const single = passFail && balanced && pairs.every(({ baseline }) => baseline.length === 1);

  let interval: Interval | null = null;
  if (cases > 1) interval = passFail ? passRateInterval(changes) : around(change, studentCritical(cases - 1) * error);
  return {
    cases,
    baseline: mean(pairs.map(({ baseline }) => mean(baseline))),
    candidate: mean(pairs.map(({ candidate }) => mean(candidate))),
    change,
    interval: interval && all((value) => value >= 0 && value <= 1) ? clamp(interval, -1, 1) : interval,
    pValue: exact ? signTest(rose, fell) : studentTails(change / error, cases - 1),
    test: single ? 'mcnemar' : exact ? 'sign' : 't',
    rose,
    fell,
  };
}

/**
 * What a comparison shows. `same` needs an interval within `tolerance` of zero; a sample that shows neither a change
 * nor sameness is `too-few`. Pass `pValue` where it was corrected for several comparisons.
 */
export function verdictOf(
  comparison: PairedComparison,
  options: { pValue?: number; tolerance?: number } = {},
): Verdict {
  const { cases, change, interval, rose, fell, test } = comparison;
  const { pValue = comparison.pValue, tolerance = 0.05 } = options;
  // A sign test speaks of how many cases moved, which may point the other way from the mean.
  const coherent = test === 't' || Math.sign(rose - fell) === Math.sign(change);
  if (pValue < 0.05 && rose + fell >= FEWEST_CASES && coherent) return change > 0 ? 'higher' : 'lower';
  return cases >= FEWEST_CASES && interval?.every((end) => Math.abs(end) <= tolerance) ? 'same' : 'too-few';
}

/** The exact two-sided sign test. On single passes and fails it is McNemar's. */
function signTest(rose: number, fell: number): number {
  return Math.min(1, 2 * fairCoinAtMost(Math.min(rose, fell), rose + fell));
}

/** Bonett and Price's interval: one imagined fix and one imagined regression keep it honest where few cases moved. */
function passRateInterval(changes: number[]): Interval {
  const padded = [...changes, 1, -1];
  const [low, high] = around(
    mean(padded),
    (NORMAL_CRITICAL * Math.sqrt(sumOfProducts(padded, padded))) / padded.length,
  );
  return [Math.min(low, mean(changes)), Math.max(high, mean(changes))];
}

function around(centre: number, reach: number): Interval {
  return [centre - reach, centre + reach];
}
