import { expect, test } from 'vitest';
import { terminalCalibration } from '../../evaluator/reports/terminal/terminal-calibration.js';
import { appendLabel } from '../../evaluator/results/labels/label-file.js';
import { seededRandom } from '../../evaluator/statistics/seeded-random.js';
import { aResult, aScore, experimentOf } from './experiment.js';

const label = (folder: string, n: number, value: number | null, fields = {}) =>
  appendLabel(folder, { runId: `r${n}`, metric: 'overall', scale: 'pass-fail', value, ...fields });

test("overall is held against the status, of this experiment's runs that have one", async () => {
  const { folder, calibrated } = experimentOf([
    aResult(0, 1),
    aResult(1, 0),
    aResult(2, 1, { status: 'error' }),
    aResult(3, 1),
  ]);
  for (const n of [0, 1, 2, 3, 99]) label(folder, n, 1, { note: 'Fine \u001b[2Jby me.' });
  label(folder, 3, null);
  label(folder, 0, 1, { metric: 'pairwise', scale: 'pairwise' });
  const calibration = await calibrated();

  expect(calibration.metrics).toMatchObject([
    { metric: 'overall', labels: 2, confusion: { truePasses: 1, falseFails: 1 }, disagreements: [{ runId: 'r1' }] },
  ]);
  expect(calibration.metrics[0].remarks).toContain('1 label left out, where there is no score.');
  expect(terminalCalibration(calibration, { width: 100, colour: false })).toContain('pass: Fine [2Jby me.');
});

test("a step's label meets that step's score, and a question of the review meets the metric that is named", async () => {
  const steps = [0.2, 0.9].map((value, n) => ({
    spanId: `span${n}`,
    name: `step${n}`,
    scores: [aScore('evidence_recall', value)],
  }));
  const { folder, calibrated } = experimentOf([aResult(0, 1, { steps })]);
  label(folder, 0, 1, { metric: 'evidence_recall', spanId: 'span0' });
  label(folder, 0, 0, { metric: 'polite' });

  expect(await calibrated()).toMatchObject({
    metrics: [{ target: 'step', passRate: { scored: 2 }, disagreements: [{ step: 'step0' }] }],
    remarks: [expect.stringContaining('--label polite --metric NAME')],
  });
  expect((await calibrated({ label: 'polite', metric: 'correctness' })).metrics).toMatchObject([
    { metric: 'correctness', label: 'polite', confusion: { falsePasses: 1 } },
  ]);
  await expect(calibrated({ metric: 'corectness' })).rejects.toThrow('Did you mean "correctness"?');
});

test("with no labels, or only other experiments', it says how to get some", async () => {
  const { folder, calibrated } = experimentOf([aResult(0, 1)]);
  await expect(calibrated()).rejects.toThrow(/no labels.*--labels/);
  label(folder, 7, 1);
  await expect(calibrated()).rejects.toThrow('None of the labels is of a run in');
});

const labelled = async (values: number[], passes: boolean[], fields = (_: number) => ({})) => {
  const { withSheet } = experimentOf(values.map((value, n) => aResult(n, value, fields(n))));
  const { metrics } = await withSheet(`run_id,correctness\n${passes.map((pass, n) => `r${n},${pass}`).join('\n')}`);
  return metrics[0];
};

test('a few labels give no threshold, no corrected pass rate and no false certainty', async () => {
  const few = await labelled([0.9, 0.8, 0.1, 0.2], [true, true, false, false]);
  expect(few).toMatchObject({
    kappa: { value: 1, interval: null },
    betterThreshold: null,
    passRate: { corrected: null },
  });
  expect(few.agreement.interval[0]).toBeLessThan(0.6);
  expect(few.remarks[0]).toContain('too few to conclude anything');

  const passes = Array.from({ length: 40 }, (_, n) => n % 2 === 0);
  expect((await labelled(passes.map(Number), passes)).kappa).toEqual({ value: 1, interval: null });
  const replicas = await labelled(passes.map(Number), passes, (n) => ({ caseId: `c${n % 4}` }));
  expect(replicas).toMatchObject({ labels: 40, cases: 4, passRate: { corrected: null } });
});

test('a threshold that only fits noise is not recommended', async () => {
  const random = seededRandom(3);
  const values = Array.from({ length: 40 }, () => Math.round(random() * 1000) / 1000);
  const { betterThreshold } = await labelled(
    values,
    values.map(() => random() < 0.5),
  );
  expect(betterThreshold.fitted).toBeGreaterThan(betterThreshold.current);
  expect(betterThreshold.crossValidated).toBeLessThan(betterThreshold.fitted);
  expect(betterThreshold.recommended).toBe(false);
});

test('labels on the failures alone are called out', async () => {
  const values = Array.from({ length: 60 }, (_, n) => (n < 15 ? 0 : 1));
  const { remarks } = await labelled(values, values.slice(0, 15).map(Boolean));
  expect(remarks.join()).toContain('do not look like a random sample');
});

test('a threshold that people plainly draw elsewhere is recommended', async () => {
  const values = Array.from({ length: 60 }, (_, n) => (40 + n) / 100);
  const metric = await labelled(
    values,
    values.map((value) => value >= 0.8),
  );
  expect(metric.betterThreshold).toMatchObject({ value: 0.8, fitted: 1, recommended: true });
  const shown = terminalCalibration({ metrics: [metric], remarks: [] }, { width: 300, colour: false });
  expect(shown).toContain('thresholds: { correctness: 0.8 }');
});
