import { expect, test } from 'vitest';
import { answer, causeOf, HALF_ANSWER, judged, LAPTOPS, PAY, rerank, runOf, search } from '../support/diagnosis.js';

const poor = { failed: [judged('answer_quality', false)] };

test('blames the model for a claim with no source, and quotes it', async () => {
  const run = runOf([search([PAY]), answer('Every newcomer wins a trip to Madeira and a golden bicycle.')]);
  expect(await causeOf(run, null)).toMatchObject({
    step: 'answer',
    fault: 'unsupported',
    explanation: expect.stringContaining('Madeira'),
  });
});

test('blames a search that returned nothing', async () => {
  const run = runOf([search([]), rerank([]), answer('Probably on Fridays.')]);
  expect(await causeOf(run, null, poor)).toMatchObject({
    step: 'search',
    explanation: 'search returned nothing, so answer had nothing to go on',
  });
});

test('blames a filter that let nothing through', async () => {
  const run = runOf([
    search([PAY, LAPTOPS]),
    search([], { name: 'filter' }),
    rerank([]),
    answer('Probably on Fridays.'),
  ]);
  expect(await causeOf(run, null, poor)).toMatchObject({ step: 'filter', fault: 'dropped' });
});

test('asks for a reference where nothing else tells', async () => {
  const run = runOf([search([PAY]), answer(HALF_ANSWER)]);
  expect(await causeOf(run, null, poor)).toEqual({ undiagnosed: expect.stringContaining('reference') });
});
