import { expect, test } from 'vitest';
import { answer, causeOf, HALF_ANSWER, LAPTOPS, PAY, prompt, rerank, runOf, search } from '../support/diagnosis.js';

const error = { type: 'TimeoutError', message: 'no reply in 5 s' };
const failing = (name: string, kind: 'retrieval' | 'rerank' | 'llm' | 'chain' | 'tool', fields = {}) => ({
  name,
  kind,
  error,
  ...fields,
});
const ended = { error: error.message, answer: null, answerSpanId: undefined };

test('blames the innermost step that threw', async () => {
  const run = runOf(
    [
      failing('assistant', 'chain'),
      failing('retrieve', 'chain', { parent: 'assistant' }),
      failing('search', 'retrieval', { parent: 'retrieve' }),
    ],
    ended,
  );
  expect(await causeOf(run)).toMatchObject({
    step: 'search',
    fault: 'threw',
    explanation: 'search threw "TimeoutError: no reply in 5 s", and the run did not recover',
  });
});

test('blames the error that ended the run, not an earlier one that it survived', async () => {
  const steps = [failing('search', 'retrieval'), search([PAY]), failing('answer', 'llm')].map((step) => ({
    ...step,
    parent: 'assistant',
  }));
  expect(await causeOf(runOf([failing('assistant', 'chain'), ...steps], ended))).toMatchObject({ step: 'answer' });
});

test('blames a parent that threw after its children had done well', async () => {
  const run = runOf(
    [
      failing('assistant', 'chain'),
      failing('search', 'retrieval', { parent: 'assistant' }),
      search([PAY], { parent: 'assistant' }),
    ],
    ended,
  );
  expect(await causeOf(run)).toMatchObject({ step: 'assistant' });
});

test('does not blame an attempt that was retried', async () => {
  const run = runOf([failing('search', 'retrieval'), search([PAY, LAPTOPS]), rerank([PAY]), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
  const missed = runOf([failing('search', 'retrieval'), search([PAY]), answer(HALF_ANSWER)]);
  expect(await causeOf(missed)).toMatchObject({ spanId: missed.steps[1]?.spanId, fault: 'not-retrieved' });
});

test('does not blame a model call that a fallback made good', async () => {
  const run = runOf([search([PAY]), failing('first model', 'llm'), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'search' });
});

test('does not blame a reranker that the run did without', async () => {
  const run = runOf([search([PAY, LAPTOPS]), failing('rerank', 'rerank'), answer(HALF_ANSWER, prompt([PAY, LAPTOPS]))]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test('blames a swallowed error that left the model without the evidence', async () => {
  const run = runOf([
    search([PAY]),
    failing('equipment search', 'retrieval', { alongside: true }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'equipment search', fault: 'threw' });
});

test('does not blame a swallowed error where the evidence came another way', async () => {
  const run = runOf([search([PAY, LAPTOPS]), failing('web', 'tool'), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test('blames the model that threw where the app apologised in its place', async () => {
  const apology = 'Sorry, something went wrong.';
  const run = runOf([
    { name: 'assistant', output: apology },
    search([PAY, LAPTOPS], { parent: 'assistant' }),
    failing('answer', 'llm', { parent: 'assistant' }),
  ]);
  expect(await causeOf({ ...run, answer: apology, answerSpanId: run.steps[0]?.spanId })).toMatchObject({
    step: 'answer',
    fault: 'threw',
  });
});
