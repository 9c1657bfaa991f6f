import { expect, test } from 'vitest';
import { appendLabel } from '../../evaluator/results/labels/label-file.js';
import { otelEval, readJson } from '../support/command.js';
import { aResult, aScore, experimentOf } from './experiment.js';

const reference = readJson(import.meta.dirname, 'reference-figures.json');
const near = (value: number, digits = 10) => expect.closeTo(value, digits);

test("the command's figures are those of SciPy and scikit-learn", async () => {
  const { cwd, folder } = experimentOf(
    reference.values.map((value, n) => {
      const grade = reference.judged[n];
      return aResult(n, value, {
        scores: [aScore('correctness', value), aScore('coherence', (grade - 1) / 4, 0.75, grade)],
      });
    }),
    { correctness: 0.5, coherence: 0.75 },
  );
  for (const [n, value] of reference.grades.entries()) {
    for (const metric of ['correctness', 'coherence'])
      appendLabel(folder, { runId: `r${n}`, metric, scale: '1-5', value });
  }
  const [json, text] = await Promise.all(
    [['--json'], []].map((flags) => otelEval(['calibrate', 'out', ...flags], { cwd })),
  );
  const [correctness, coherence] = JSON.parse(json.stdout).metrics;
  const [[trueFails, falsePasses], [falseFails, truePasses]] = reference.confusion;

  expect(correctness).toMatchObject({
    labels: 60,
    confusion: { trueFails, falsePasses, falseFails, truePasses },
    kappa: { value: near(reference.kappa), interval: reference.kappaInterval.map((end) => near(end, 1)) },
    weightedKappa: null,
    spearman: { value: near(reference.spearman) },
    auroc: { value: near(reference.auroc) },
    betterThreshold: {
      value: near(reference.threshold, 1.9),
      current: near(reference.current),
      fitted: near(reference.fitted),
      crossValidated: near(reference.crossValidated),
      gain: { value: near(reference.crossValidated - reference.current) },
    },
    passRate: { scored: 120, corrected: { value: near(reference.corrected) } },
    disagreementCount: falsePasses + falseFails,
  });
  expect(coherence.weightedKappa.value).toEqual(near(reference.weightedKappa));
  expect(text.stdout).toContain(`correctness agrees with ${trueFails + truePasses} of 60 labels`);
  expect(text.stdout).toMatch(new RegExp(`people failed +${falsePasses} +${trueFails}\n`));
});
