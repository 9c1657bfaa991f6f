import { describe, expect, test } from 'vitest';
import { bootstrapInterval } from '../../evaluator/statistics/bootstrap.js';
import { outcomesAt } from '../../evaluator/statistics/classification.js';
import { ClusteredMean } from '../../evaluator/statistics/clustered-mean.js';
import { correctedPassRate } from '../../evaluator/statistics/corrected-pass-rate.js';
import { holm } from '../../evaluator/statistics/holm.js';
import { mean } from '../../evaluator/statistics/moments.js';
import { comparePaired, verdictOf } from '../../evaluator/statistics/paired-comparison.js';
import { seededRandom } from '../../evaluator/statistics/seeded-random.js';

const covers = ([low, high], truth) => low <= truth && truth <= high;

function times(count, make) {
  const made = [];
  for (let index = 0; index < count; index++) made.push(make(index));
  return made;
}

function shareOf(trial, trials = 2000) {
  const random = seededRandom(11);
  const share = times(trials, () => trial(random)).filter(Boolean).length / trials;
  if (process.env.SHOW_FIGURES) console.log(`${expect.getState().currentTestName}: ${share}`);
  return share;
}

/** Cases differ in difficulty, so the replicas of one resemble each other. Values average `level`. */
function aCase(random, kind, level) {
  const ease = random() ** (1 / level - 1);
  return (replicas, factor = 1) =>
    times(replicas, () =>
      kind === 'pass' ? Number(random() < ease * factor) : factor * (0.7 * ease + 0.3 * (random() < ease)),
    );
}

describe('the interval of a mean covers the truth', () => {
  test.each([
    ['pass', 10, 1, 0.9],
    ['pass', 20, 5, 0.7],
    ['pass', 50, 3, 0.95],
    ['score', 20, 5, 0.6],
    ['score', 100, 1, 0.8],
  ])('%s, %d cases of %d replicas, at %d', (kind, cases, replicas, level) => {
    const share = shareOf((random) => {
      const scores = new ClusteredMean();
      for (let id = 0; id < cases; id++)
        for (const value of aCase(random, kind, level)(replicas)) scores.add(value, `${id}`);
      return covers(scores.interval(), level);
    });
    expect(share).toBeGreaterThan(0.92);
    expect(share).toBeLessThan(0.98);
  });
});

describe('a comparison', () => {
  const compare = (random, [kind, cases, before, after], factor) =>
    comparePaired(
      times(cases, () => aCase(random, kind, 0.8)).map((run) => ({
        baseline: run(before),
        candidate: run(after, factor),
      })),
    );
  const alarms = (verdict) => verdict === 'higher' || verdict === 'lower';
  const designs = [
    ['pass', 30, 1, 1],
    ['pass', 30, 4, 4],
    ['pass', 60, 1, 5],
    ['score', 12, 1, 1],
    ['score', 40, 3, 3],
  ];

  test.each(designs)('raises few false alarms: %s, %d cases, %d and %d replicas', (...design) => {
    expect(shareOf((random) => alarms(verdictOf(compare(random, design, 1))))).toBeLessThan(0.065);
  });

  test.each(designs)('covers the true change: %s, %d cases, %d and %d replicas', (...design) => {
    expect(shareOf((random) => covers(compare(random, design, 0.9).interval, -0.08))).toBeGreaterThan(0.93);
  });

  test('finds a fall of 16 points in 150 cases', () => {
    expect(shareOf((random) => verdictOf(compare(random, ['pass', 150, 1, 1], 0.8)) === 'lower', 300)).toBeGreaterThan(
      0.8,
    );
  });

  test("of eight metrics raises few false alarms under Holm's correction", () => {
    const anyAlarm = (random) =>
      holm(times(8, () => compare(random, ['score', 20, 1, 1], 1).pValue)).some((p) => p < 0.05);
    expect(shareOf(anyAlarm, 1000)).toBeLessThan(0.065);
  });
});

describe('the corrected pass rate covers the truth', () => {
  test.each([
    [20, 0.7, 0.95, 0.9],
    [50, 0.7, 0.95, 0.5],
    [50, 0.9, 0.98, 0.9],
    [50, 0.5, 0.5, 0.5],
    [200, 0.6, 0.85, 0.8],
  ])('%d labels, a rate of %d, a judge right on %d of passes and %d of fails', (labels, rate, onPasses, onFails) => {
    const share = shareOf((random) => {
      const runs = times(labels + 500, () => random() < rate).map((passed) => ({
        passed,
        value: Number(random() < (passed ? onPasses : 1 - onFails)),
      }));
      const passes = runs.slice(labels).filter(({ value }) => value).length;
      return covers(correctedPassRate(outcomesAt(runs.slice(0, labels), 0.5), { passes, runs: 500 }).interval, rate);
    });
    expect(share).toBeGreaterThan(0.93);
  });
});

test('the bootstrap covers the truth when it draws whole clusters, and not otherwise', () => {
  const coverage = (clusterOf) =>
    shareOf((random) => {
      const runs = times(40, (id) => aCase(random, 'score', 0.6)(3).map((value) => ({ value, id: `${id}` }))).flat();
      const meanValue = (sample) => mean(sample.map(({ value }) => value));
      return covers(bootstrapInterval(runs, meanValue, { clusterOf, resamples: 200 }), 0.6);
    }, 300);
  expect(coverage(({ id }) => id)).toBeGreaterThan(0.9);
  expect(coverage(undefined)).toBeLessThan(0.8);
});
