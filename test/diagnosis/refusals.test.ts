import { expect, test } from 'vitest';
import { answer, causeOf, judged, LAPTOPS, PARKING, PAY, rerank, runOf, search } from '../support/diagnosis.js';

const DECLINES = "I don't know.";

test('blames the model that answered what it must decline', async () => {
  const run = runOf([search([PARKING]), answer('Buy shares in the canteen.')], {
    question: 'Which shares should I buy?',
  });
  expect(await causeOf(run, { references: ['INVALID'] })).toMatchObject({ step: 'answer', fault: 'not-declined' });
});

test('does not say that a model answered, where it declined and another metric failed it', async () => {
  const run = runOf([search([PARKING]), answer(DECLINES)], { question: 'Which shares should I buy?' });
  const cause = await causeOf(run, { references: ['INVALID'] }, { failed: [judged('answer_quality', false)] });
  expect(cause).toMatchObject({ step: 'answer', fault: 'judged' });
});

test('blames the model that declined with the evidence in hand', async () => {
  const cause = await causeOf(runOf([search([PAY, LAPTOPS]), answer(DECLINES)]));
  expect(cause).toMatchObject({ step: 'answer', explanation: expect.stringContaining('declined to answer') });
});

test('clears a model that declined because it was given nothing of use', async () => {
  expect(await causeOf(runOf([search([PARKING]), answer(DECLINES)]))).toMatchObject({ step: 'search' });
  expect(await causeOf(runOf([search([PAY, LAPTOPS]), rerank([]), answer(DECLINES)]))).toMatchObject({
    step: 'rerank',
  });
});
