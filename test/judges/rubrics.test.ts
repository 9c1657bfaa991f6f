import { expect, test } from 'vitest';
import { rubricSchema } from '../../evaluator/cli/configuration/judge.js';
import { planMetrics } from '../../evaluator/experiments/score/metric-plan.js';
import { rubricMetric } from '../../evaluator/metrics/custom/rubric-metric.js';
import { aCase } from '../support/runs.js';
import { ferryRun, measureAll, scriptedJudge, TIMETABLE } from './harness.js';

const metricOf = (fields) => rubricMetric(rubricSchema.parse({ name: 'mine', question: 'Is it polite?', ...fields }));

test.each([
  ['yes', 1],
  ['No', 0],
  [true, 1],
])('the verdict %j is %d', async (verdict, value) => {
  const { judge, requests } = await scriptedJudge('openai', () => ({ json: { reasoning: 'So it is.', verdict } }));
  const metric = metricOf({ examples: [{ output: 'Go away.', grade: false, reason: 'Curt.' }] });
  expect(await measureAll([metric], { run: ferryRun(), judge })).toEqual({ mine: { value, explanation: 'So it is.' } });
  expect(metric.threshold).toBe(1);
  expect(requests[0].system).toMatch(/Is it polite\?[\s\S]*Output: Go away.\nReasoning: Curt.\nGrade: no/);
});

test('"maybe" is an error', async () => {
  const { judge } = await scriptedJudge('openai', () => ({ json: { reasoning: '', verdict: 'maybe' } }));
  expect((await measureAll([metricOf({})], { run: ferryRun(), judge })).mine.error).toContain('verdict is "maybe"');
});

test('a rubric of 1 to 5 grades only the steps that it names', async () => {
  const { judge, requests } = await scriptedJudge('anthropic', () => ({ json: { reasoning: 'Half.', score: 3 } }));
  const metric = metricOf({ scale: '1-5', steps: ['rerank'] });
  expect(await measureAll([metric], { run: ferryRun(), judge })).toEqual({
    'rerank/mine': { value: 0.5, raw: 3, explanation: 'Half.' },
  });
  expect(metric.threshold).toBe(0.75);
  expect(requests[0].material['step.documents']).toContain(TIMETABLE);
});

test('what it needs is shown, and without that, or a judge, or an answer, it is skipped', async () => {
  const { judge, requests } = await scriptedJudge('openai');
  const metrics = [metricOf({ needs: ['reference', 'context'] })];
  const given = { run: ferryRun(), judge, case: aCase({ references: ['Quarter past.'] }) };
  for (const lack of [{ case: undefined }, { judge: undefined }, { output: null }]) {
    expect((await measureAll(metrics, { ...given, ...lack })).mine).toHaveProperty('skipped');
  }
  await measureAll(metrics, given);
  expect(requests.map(({ material }) => Object.keys(material).sort())).toEqual([
    ['answer', 'context', 'question', 'reference'],
  ]);
});

test.each([
  [{ threshold: 4 }, '4 of 5 is 0.75'],
  [{ name: 'is polite' }, 'must start with a letter'],
  [{ examples: [{ output: 'a', grade: 4 }] }, 'write yes or no'],
  [{ scale: '1-5', examples: [{ output: 'a', grade: 'yes' }] }, 'write a number from 1 to 5'],
])('%j is refused', (fields, message) => {
  expect(() => metricOf(fields)).toThrow(message);
});

test('graded examples for a metric that takes none are refused', async () => {
  const rubrics = [{ name: 'polite', question: 'Is it polite?' }];
  const planWith = (name: string) =>
    planMetrics({ rubrics, gradedExamples: { [name]: [{ output: 'No.', grade: 1 }] } });
  await expect(planWith('coherance')).rejects.toThrow('Did you mean "coherence"?');
  await expect(planWith('polite')).resolves.toBeDefined();
});
