import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  judged,
  LAPTOPS,
  PARKING,
  PAY,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

const summarise = (output: string) => answer(output, { name: 'digest' });

test('blames a summary that left the fact out', async () => {
  const run = runOf([
    search([PAY, LAPTOPS]),
    summarise('Salaries arrive on the 25th, and the office team orders equipment.'),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({
    step: 'digest',
    explanation: expect.stringMatching(/cut "New staff.*out of "laptops.md"/),
  });
});

test('does not blame a summary that kept the fact in other words', async () => {
  const run = runOf([
    search([PAY, LAPTOPS]),
    summarise('Salaries arrive on the 25th. A laptop is handed to new hires on their first day.'),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test('blames a summary that kept the subject and lost the figure', async () => {
  const vague = 'Salaries are paid each month.';
  const run = runOf([search([PAY, PARKING]), summarise(`${vague} Payslips are in the portal.`), answer(vague)], {
    question: 'On which date are salaries paid?',
  });
  const cause = await causeOf(run, { references: [HALF_ANSWER] }, { failed: [judged('answer_quality', false)] });
  expect(cause).toMatchObject({ step: 'digest' });
});

test('blames a compressor that kept the document and cut the sentence', async () => {
  const cut = { ...LAPTOPS, text: 'Equipment is ordered by the office team.' };
  const run = runOf([search([PAY, LAPTOPS]), rerank([PAY, cut], { name: 'compress' }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({
    step: 'compress',
    explanation: expect.stringContaining('out of "laptops.md"'),
  });
});

test('follows a reworded document to the step that dropped it', async () => {
  const reworded = { id: LAPTOPS.id, text: 'A laptop is handed to new hires on their first day.' };
  const run = runOf([
    search([PAY, LAPTOPS]),
    search([PAY, reworded], { name: 'simplify' }),
    rerank([PAY]),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
});

test('finds the source of a reference that paraphrases it', async () => {
  const run = runOf([search([PAY, LAPTOPS]), rerank([PAY]), answer(HALF_ANSWER)]);
  const references = ['If you are new, your laptop is handed over on your first day.'];
  expect(await causeOf(run, { references })).toMatchObject({ step: 'rerank' });
});

test.each([{ contexts: ['New staff get a laptop on day one.'] }, { documentIds: ['laptops.md'] }])(
  'uses %j where the reference shares no word with its source',
  async (evidence) => {
    const expected = { references: ['Your computer awaits upon arrival.'], ...evidence };
    const causeWith = (found: (typeof PAY)[], kept: (typeof PAY)[]) =>
      causeOf(runOf([search(found), rerank(kept), answer(HALF_ANSWER)]), expected);
    expect(await causeWith([PAY], [PAY])).toMatchObject({ step: 'search' });
    expect(await causeWith([PAY, LAPTOPS], [PAY])).toMatchObject({ step: 'rerank' });
    expect(await causeWith([PAY, LAPTOPS], [PAY, LAPTOPS])).toMatchObject({ step: 'answer' });
  },
);

test('does not take a critic for a summariser', async () => {
  const run = runOf([
    search([PAY, LAPTOPS]),
    answer('The documents cover equipment, chargers and payslips.', { name: 'review' }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});
