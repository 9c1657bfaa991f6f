import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  LAPTOPS,
  LEAVE,
  PARKING,
  PAY,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

const keyword = (documents: (typeof PAY)[]) => search(documents, { name: 'keyword' });
const vector = (documents: (typeof PAY)[], alongside = true) => search(documents, { name: 'vector', alongside });

test.each([true, false])('does not blame a retriever for what another found (side by side: %s)', async (alongside) => {
  const run = runOf([keyword([LAPTOPS, PAY]), vector([PAY], alongside), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test('blames the step that merged them and left one out', async () => {
  const run = runOf([keyword([LAPTOPS]), vector([PAY, PARKING]), rerank([PAY], { name: 'fuse' }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'fuse' });
});

test('does not blame a drop that another path made good', async () => {
  const run = runOf([keyword([LAPTOPS, PAY]), rerank([PAY]), vector([LAPTOPS], false), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toMatchObject({ step: 'answer' });
});

test("blames the reranker of the branch that had the fact, and not the other branch's", async () => {
  const run = runOf([
    keyword([LAPTOPS, PARKING]),
    vector([PAY, LEAVE]),
    rerank([PARKING], { name: 'rerank keyword' }),
    rerank([PAY], { name: 'rerank vector' }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank keyword' });
});

test('names every retriever where none found the fact', async () => {
  const cause = await causeOf(runOf([keyword([PAY]), vector([PARKING]), answer(HALF_ANSWER)]));
  expect(cause).toMatchObject({
    kind: 'retrieval',
    explanation: expect.stringMatching(/keyword.*vector|vector.*keyword/),
  });
});
