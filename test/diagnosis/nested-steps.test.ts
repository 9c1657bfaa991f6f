import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  LAPTOPS,
  PARKING,
  PAY,
  QUESTION,
  REFERENCE,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

const root = { name: 'assistant', kind: 'chain', input: QUESTION, output: HALF_ANSWER } as const;

test('does not blame a parent for what its child dropped', async () => {
  const run = runOf([
    root,
    search([PAY], { name: 'retrieve', parent: 'assistant' }),
    search([PAY, LAPTOPS], { parent: 'retrieve' }),
    rerank([PAY], { parent: 'retrieve' }),
    answer(HALF_ANSWER, { parent: 'assistant' }),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
});

test('does not blame a wrapper that recorded the same input as its child', async () => {
  const inputDocuments = [PAY, LAPTOPS];
  const run = runOf([
    search(inputDocuments),
    rerank([PAY], { name: 'select', kind: 'chain', inputDocuments }),
    rerank([PAY], { parent: 'select', inputDocuments }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
});

test('blames the inner search, not its wrapper, for a miss', async () => {
  const run = runOf([search([PAY], { name: 'retrieve' }), search([PAY], { parent: 'retrieve' }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'search' });
});

test('blames a parent whose own code cut what its children found', async () => {
  const run = runOf([
    search([PAY], { name: 'retrieve' }),
    search([PAY, LAPTOPS], { parent: 'retrieve' }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'retrieve', fault: 'dropped' });
});

test('blames the model, not the parser that passed its text on', async () => {
  const run = runOf([
    search([PAY, LAPTOPS]),
    answer(HALF_ANSWER),
    { name: 'parse', input: HALF_ANSWER, output: HALF_ANSWER },
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test.each([HALF_ANSWER, 'Sorry, I cannot help with that.'])(
  'blames a step that turned a right draft into %j',
  async (output) => {
    const run = runOf([search([PAY, LAPTOPS]), answer(REFERENCE), { name: 'shorten', input: REFERENCE, output }]);
    expect(await causeOf(run)).toMatchObject({ step: 'shorten' });
  },
);

test('orders steps that a coarse clock starts in the same millisecond', async () => {
  const instant = { startNs: 5_000_000n, endNs: 5_200_000n };
  const run = runOf([
    rerank([PAY], instant),
    search([PAY, PARKING], { name: 'second', ...instant }),
    search([PAY, PARKING, LAPTOPS], instant),
    answer(HALF_ANSWER, instant),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'second' });
});

test('takes a reranker to follow a search that its span overlaps', async () => {
  const run = runOf([search([PAY, LAPTOPS]), rerank([PAY], { alongside: true }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
});
