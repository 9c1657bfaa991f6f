import { expect, test } from 'vitest';
import { cohensKappa, confusionMatrix, spearman } from '../../evaluator/statistics/agreement.js';
import { bootstrapInterval } from '../../evaluator/statistics/bootstrap.js';
import { auroc, balancedAccuracy, bestThreshold, outcomesAt } from '../../evaluator/statistics/classification.js';
import { ClusteredMean } from '../../evaluator/statistics/clustered-mean.js';
import { correctedPassRate } from '../../evaluator/statistics/corrected-pass-rate.js';
import { studentCritical, studentTails } from '../../evaluator/statistics/distributions.js';
import { holm } from '../../evaluator/statistics/holm.js';
import { mean } from '../../evaluator/statistics/moments.js';
import { comparePaired } from '../../evaluator/statistics/paired-comparison.js';
import { quantile } from '../../evaluator/statistics/quantile.js';
import figures from './reference-figures.json' with { type: 'json' };

const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));

test.each(figures.student)("Student's t with $degrees degrees of freedom", ({ degrees, t, tails, critical }) => {
  expect(studentTails(t, degrees) / tails).toBeCloseTo(1, 7);
  expect(studentCritical(degrees)).toBeCloseTo(critical, 7);
});

test.each(figures.quantiles.at)('quantile %d', (q, value) => {
  expect(quantile(figures.quantiles.sorted, q)).toBeCloseTo(value, 12);
});

test.each(figures.wilson)("$passes passes in $runs runs get Wilson's interval", ({ passes, runs, interval }) => {
  const rate = new ClusteredMean();
  for (let run = 0; run < runs; run++) rate.add(run < passes ? 1 : 0);
  expect(rate.interval()).toEqual(near(interval));
});

test.each(figures.clustered)('cluster-robust interval %#', ({ values, clusters, mean, interval }) => {
  const scores = new ClusteredMean();
  for (const [index, value] of values.entries()) scores.add(value, String(clusters[index]));
  expect([scores.mean(), ...scores.interval()]).toEqual(near([mean, ...interval]));
});

test.each(figures.paired)('paired t test %#', ({ baseline, candidate, pValue, interval }) => {
  const pairs = baseline.map((value, index) => ({ baseline: [value], candidate: [candidate[index]] }));
  expect(comparePaired(pairs)).toMatchObject({
    test: 't',
    pValue: expect.closeTo(pValue, 10),
    interval: near(interval),
  });
});

test.each(figures.mcnemar)("McNemar's test of $rose fixed and $fell regressed", ({ rose, fell, pValue }) => {
  const times = (count, from, to) => Array(count).fill({ baseline: [from], candidate: [to] });
  const result = comparePaired([...times(rose, 0, 1), ...times(fell, 1, 0), ...times(9, 1, 1)]);
  expect(result).toMatchObject({ test: 'mcnemar', rose, fell, pValue: expect.closeTo(pValue, 10) });
});

test("Holm's correction", () => {
  expect(holm(figures.holm.pValues)).toEqual(near(figures.holm.adjusted));
});

test.each(figures.grades)('agreement on grades %#', (expected) => {
  const ratings = expected.first.map((first, index) => [first, expected.second[index]]);
  for (const [weights, kappa] of Object.entries(expected.kappa))
    expect(cohensKappa(ratings, weights)).toBeCloseTo(kappa, 10);
  expect(spearman(ratings)).toBeCloseTo(expected.spearman, 10);
  expect(confusionMatrix(ratings).counts).toEqual(expected.counts);
});

test.each(figures.classified)('a metric against labels %#', (expected) => {
  const labelled = expected.values.map((value, index) => ({ value, passed: expected.passed[index] === 1 }));
  const best = bestThreshold(labelled);
  expect(auroc(labelled)).toBeCloseTo(expected.auroc, 10);
  expect(balancedAccuracy(outcomesAt(labelled, 0.5))).toBeCloseTo(expected.balancedAccuracy, 10);
  expect(best.balancedAccuracy).toBeCloseTo(expected.bestBalancedAccuracy, 10);
  expect(balancedAccuracy(outcomesAt(labelled, best.threshold))).toBe(best.balancedAccuracy);
  expect(bootstrapInterval(expected.values, mean, { resamples: 10_000 })).toEqual(near(expected.meanInterval, 2));
});

test.each(figures.corrected)('prediction-powered pass rate %#', ({ counts, passes, runs, rate }) => {
  const [truePasses, falsePasses, trueFails, falseFails] = counts;
  expect(correctedPassRate({ truePasses, falsePasses, trueFails, falseFails }, { passes, runs }).rate).toBeCloseTo(
    rate,
    10,
  );
});
