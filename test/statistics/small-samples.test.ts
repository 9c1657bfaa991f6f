import { expect, test } from 'vitest';
import { cohensKappa, spearman } from '../../evaluator/statistics/agreement.js';
import { bootstrapInterval } from '../../evaluator/statistics/bootstrap.js';
import { auroc, balancedAccuracy, bestThreshold, outcomesAt } from '../../evaluator/statistics/classification.js';
import { ClusteredMean } from '../../evaluator/statistics/clustered-mean.js';
import { correctedPassRate } from '../../evaluator/statistics/corrected-pass-rate.js';
import { mean } from '../../evaluator/statistics/moments.js';
import { comparePaired, verdictOf } from '../../evaluator/statistics/paired-comparison.js';

const pairs = (count, from, to) => Array(count).fill({ baseline: [from], candidate: [to] });

function meanOf(values, clusterOf = () => undefined) {
  const scores = new ClusteredMean();
  for (const [index, value] of values.entries()) scores.add(value, clusterOf(index));
  return scores;
}

test('a mean needs a value, and an interval two clusters', () => {
  expect(meanOf([]).mean()).toBeNull();
  expect(meanOf([0.2, 0.4], () => 'one').interval()).toBeNull();
});

test('replicas that all pass say no more than their cases', () => {
  const replicated = meanOf(Array(50).fill(1), (index) => `case ${index % 5}`);
  expect(replicated.interval()).toEqual(meanOf(Array(5).fill(1)).interval());
  expect(replicated.interval()).toEqual([expect.closeTo(0.566, 3), 1]);
});

test('an interval stays within 0 and 1', () => {
  expect(meanOf([0.1, 0.9]).interval()).toEqual([0, 1]);
});

test.each([
  ['five fixes', pairs(5, 0, 1), 'too-few'],
  ['six fixes', pairs(6, 0, 1), 'higher'],
  ['six regressions', pairs(6, 1, 0), 'lower'],
  ['ten unchanged passes', pairs(10, 1, 1), 'too-few'],
  ['a hundred unchanged passes', pairs(100, 1, 1), 'same'],
  ['three like rises', [...pairs(2, 0.5, 0.7), ...pairs(1, 0.5, 0.71)], 'too-few'],
  ['one case', pairs(1, 0.1, 0.9), 'too-few'],
  ['a hundred replicas of one case', [{ baseline: Array(100).fill(0), candidate: Array(100).fill(1) }], 'too-few'],
  ['latency that doubled', pairs(8, 400, 800), 'higher'],
])('the verdict on %s', (_, given, verdict) => {
  expect(verdictOf(comparePaired(given))).toBe(verdict);
});

test('a corrected p-value overrules the plain one', () => {
  expect(verdictOf(comparePaired(pairs(6, 0, 1)), { pValue: 0.2 })).toBe('too-few');
});

test('a case that one side lacks is left out, and the order of replicas is no change', () => {
  const halfScored = { baseline: [1], candidate: [] };
  expect(comparePaired([halfScored])).toBeNull();
  const reordered = { baseline: [0.1, 0.2, 0.3], candidate: [0.3, 0.2, 0.1] };
  expect(comparePaired([halfScored, reordered, reordered])).toMatchObject({ cases: 2, change: 0, fell: 0, pValue: 1 });
});

test('a figure that the labels cannot give is null', () => {
  const allGood = [0.2, 0.9].map((value) => ({ value, passed: true }));
  const constant = Array(3).fill([1, 1]);
  const figures = [
    auroc(allGood),
    bestThreshold(allGood),
    balancedAccuracy(outcomesAt(allGood, 0.5)),
    bootstrapInterval(allGood, auroc),
    cohensKappa(constant),
    spearman(constant),
    spearman([]),
    correctedPassRate(outcomesAt([], 0.5), { passes: 5, runs: 9 }),
  ];
  expect(figures).toEqual(Array(8).fill(null));
});

test('a good judge narrows the interval of the labels alone, but never to nothing', () => {
  const labels = { truePasses: 35, falsePasses: 0, trueFails: 15, falseFails: 0 };
  const width = (unlabelled) => correctedPassRate(labels, unlabelled).interval.reduce((low, high) => high - low);
  expect(width({ passes: 70_000, runs: 100_000 })).toBeLessThan(width({ passes: 0, runs: 0 }) / 2);
  expect(width({ passes: 70_000, runs: 100_000 })).toBeGreaterThan(0.05);
});

test('the bootstrap depends on its seed alone', () => {
  const withSeed = (seed) => bootstrapInterval([0.11, 0.52, 0.63, 0.97, 0.38, 0.74], mean, { seed });
  expect(withSeed(3)).toEqual(withSeed(3));
  expect(withSeed(3)).not.toEqual(withSeed(4));
});
