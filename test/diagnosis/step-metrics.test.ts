import { expect, test } from 'vitest';
import {
  answer,
  HALF_ANSWER,
  LAPTOPS,
  LEAVE,
  PARKING,
  PAY,
  rerank,
  runOf,
  scoresOf,
  search,
} from '../support/diagnosis.js';

const run = () =>
  runOf([
    answer('laptop salary', { name: 'rewrite' }),
    search([PAY, LAPTOPS, PAY, PARKING]),
    rerank([PAY]),
    answer(HALF_ANSWER),
  ]);

test('each step gets only the metrics that apply to it', async () => {
  const names = async (step: string) => Object.keys(await scoresOf(run(), step));
  expect(await names('rewrite')).toEqual([]);
  expect(await names('search')).toEqual(['evidence_recall', 'distinct_documents']);
  expect(await names('rerank')).toEqual(['evidence_recall', 'evidence_kept', 'distinct_documents']);
  expect(await names('answer')).toEqual(['evidence_kept']);
});

test('evidence_recall is the share of the facts in the output, and quotes the rest', async () => {
  expect((await scoresOf(run(), 'search')).evidence_recall?.value).toBe(1);
  expect((await scoresOf(run(), 'rerank')).evidence_recall).toMatchObject({
    value: 0.5,
    explanation: expect.stringContaining('laptop on day one'),
  });
});

test('evidence_recall needs no reference where the case has contexts or documents', async () => {
  for (const evidence of [{ contexts: [PAY.text, LAPTOPS.text] }, { documentIds: [PAY.id, LAPTOPS.id] }]) {
    expect((await scoresOf(run(), 'rerank', { references: [], ...evidence })).evidence_recall?.value).toBe(0.5);
  }
});

test('evidence_kept names what was dropped, and clears the step after it', async () => {
  expect((await scoresOf(run(), 'rerank')).evidence_kept).toMatchObject({
    value: 0.5,
    explanation: expect.stringContaining('"laptops.md"'),
  });
  expect((await scoresOf(run(), 'answer')).evidence_kept?.value).toBe(1);
});

test('distinct_documents names the repeats, and does not take chunks of one file for them', async () => {
  expect((await scoresOf(run(), 'search')).distinct_documents).toMatchObject({
    value: 0.75,
    explanation: expect.stringContaining('"pay.md"'),
  });
  const chunks = runOf([search([PAY, { id: PAY.id, text: LEAVE.text }]), answer(HALF_ANSWER)]);
  expect((await scoresOf(chunks, 'search')).distinct_documents?.value).toBe(1);
});

test.each([null, { references: ['INVALID'] }])('nothing expected (%j) gives no number', async (expected) => {
  const scores = await scoresOf(run(), 'rerank', expected);
  expect([scores.evidence_recall?.status, scores.evidence_kept?.status]).toEqual(['skipped', 'skipped']);
});

test('absent or truncated content gives no number, and an empty result gives zero', async () => {
  const recallOf = async (step: object) =>
    (await scoresOf(runOf([step, answer(HALF_ANSWER)]), 'search')).evidence_recall;
  expect(await recallOf({ name: 'search', kind: 'retrieval' })).toMatchObject({ status: 'skipped' });
  expect(await recallOf(search([PAY], { truncated: true }))).toMatchObject({ status: 'skipped' });
  expect(await recallOf(search([]))).toMatchObject({ value: 0 });
});

test("the other topic's document does not stand in for a fact that shares its common words", async () => {
  const question = 'How many days of holiday do I get a year, and when do I get a laptop?';
  const given = 'Staff get 28 days of holiday a year.';
  const twoTopics = runOf([search([LEAVE, LAPTOPS]), rerank([LEAVE]), answer(given)], { question });
  const expected = { references: [`${given} New staff get a laptop on day one.`] };
  expect((await scoresOf(twoTopics, 'rerank', expected)).evidence_kept?.value).toBe(0.5);
  expect((await scoresOf(twoTopics, 'answer', expected)).evidence_kept?.explanation).toContain('1 of the 1');
});
