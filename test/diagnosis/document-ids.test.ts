import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  LAPTOPS,
  PAY,
  prompt,
  rerank,
  runOf,
  scoresOf,
  search,
} from '../support/diagnosis.js';

const idsOf = (...documents: (typeof PAY)[]) => documents.map(({ id }) => ({ id, text: '' }));

test('takes the text of a document from whichever step recorded it', async () => {
  const run = runOf([search([PAY, LAPTOPS]), rerank(idsOf(PAY)), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
  const kept = runOf([search([PAY, LAPTOPS]), rerank(idsOf(PAY, LAPTOPS)), answer(HALF_ANSWER)]);
  expect(await causeOf(kept)).toMatchObject({ step: 'answer' });
});

test("follows the case's documents where no step recorded any text", async () => {
  const expected = { documentIds: ['pay.md', 'laptops.md'] };
  const causeWith = (found: (typeof PAY)[], kept: (typeof PAY)[]) =>
    causeOf(runOf([search(idsOf(...found)), rerank(idsOf(...kept)), answer(HALF_ANSWER)]), expected);
  expect(await causeWith([PAY], [PAY])).toMatchObject({
    step: 'search',
    explanation: expect.stringContaining('"laptops.md"'),
  });
  expect(await causeWith([PAY, LAPTOPS], [PAY])).toMatchObject({
    step: 'rerank',
    explanation: expect.stringContaining('"laptops.md"'),
  });
  expect(await causeWith([PAY, LAPTOPS], [PAY, LAPTOPS])).toMatchObject({ step: 'answer' });
});

test('matches an expected document to its chunks and to its path', async () => {
  const chunks = [
    { id: 'laptops.md#2', text: '' },
    { id: '7f3a', source: 'policies/pay.md', text: '' },
  ];
  const scores = await scoresOf(runOf([search(chunks), answer(HALF_ANSWER)]), 'search', {
    documentIds: ['pay.md', 'laptops.md'],
  });
  expect(scores.evidence_recall?.value).toBe(1);
});

test('blames the model where only its prompt shows the text', async () => {
  const run = runOf([search(idsOf(PAY, LAPTOPS)), answer(HALF_ANSWER, prompt([PAY, LAPTOPS]))]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test('blames the only search where the prompt shows what it returned', async () => {
  const run = runOf([search(idsOf(PAY)), answer(HALF_ANSWER, prompt([PAY]))]);
  expect(await causeOf(run)).toMatchObject({ step: 'search' });
});
