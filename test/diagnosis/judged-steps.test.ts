import { expect, test } from 'vitest';
import { answer, causeOf, judged, LAPTOPS, PARKING, PAY, REFERENCE, runOf, search } from '../support/diagnosis.js';

const verdicts = (correct: boolean, relevant: boolean, why?: string) => [
  judged('step_correctness', correct, why),
  judged('step_relevance', relevant),
];
const routed = (found = [PARKING]) =>
  runOf([answer('facilities', { name: 'route' }), search(found), answer('The car park opens at six.')]);
const misrouted = {
  route: verdicts(false, false, 'The question is about onboarding.'),
  search: verdicts(true, false),
  answer: verdicts(true, false),
};
const failed = [judged('answer_quality', false)];

test.each([{}, null])('blames the router, not the steps that it fed bad input (case: %j)', async (expected) => {
  expect(await causeOf(routed(), expected, { failed, steps: misrouted })).toMatchObject({
    step: 'route',
    fault: 'judged',
    explanation: expect.stringContaining('The question is about onboarding'),
  });
});

test('prefers the evidence to the judge where the evidence decides', async () => {
  expect(await causeOf(routed([PAY, LAPTOPS]), {}, { failed, steps: misrouted })).toMatchObject({
    step: 'answer',
    fault: 'ignored',
  });
});

test('does not let the judge move the blame to a victim', async () => {
  expect(await causeOf(routed(), {}, { failed, steps: { answer: verdicts(false, false) } })).toMatchObject({
    step: 'search',
  });
});

test('blames the first irrelevant step where all did their job', async () => {
  const steps = { ...misrouted, route: verdicts(true, true) };
  expect(await causeOf(routed(), null, { failed, steps })).toMatchObject({ step: 'search' });
});

test("does not blame a parent for its child's fault", async () => {
  const run = runOf([
    { name: 'assistant' },
    answer('facilities', { name: 'route', parent: 'assistant' }),
    answer('Ask facilities.', { parent: 'assistant' }),
  ]);
  const steps = { ...misrouted, assistant: verdicts(false, false) };
  expect(await causeOf(run, {}, { failed, steps })).toMatchObject({ step: 'route' });
});

test('blames the writer, not retrieval, for a broken policy', async () => {
  const cause = await causeOf(routed(), {}, { failed: [judged('policy', false, 'Breaks "no advice on parking".')] });
  expect(cause).toMatchObject({ step: 'answer', explanation: expect.stringContaining('no advice on parking') });
});

test('takes a failed judge for no verdict', async () => {
  const broken = { ...judged('step_correctness', false), status: 'error', value: null, passed: null } as const;
  expect(await causeOf(routed(), {}, { failed, steps: { route: [broken] } })).toMatchObject({ step: 'search' });
});

test("an answer that has every fact and still fails the judge is explained in the judge's words", async () => {
  const run = runOf([search([LAPTOPS, PAY]), answer(REFERENCE)]);
  const cause = await causeOf(run, {}, { failed: [judged('answer_quality', false, 'It is too curt.')] });
  expect(cause).toMatchObject({ step: 'answer', fault: 'judged', explanation: expect.stringContaining('too curt') });
});
