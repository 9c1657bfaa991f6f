import { expect, test } from 'vitest';
import { UNDIAGNOSED } from '../../evaluator/diagnosis/undiagnosed.js';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  judged,
  LAPTOPS,
  PARKING,
  PAY,
  prompt,
  QUESTION,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

test.each(['llm', 'chain', 'agent'] as const)('a single %s span cannot tell', async (kind) => {
  expect(await causeOf(runOf([answer(HALF_ANSWER, { kind, input: QUESTION })]))).toEqual({
    undiagnosed: UNDIAGNOSED.blackBox,
  });
});

test('a single span is not blamed on the word of a judge, nor for answering what it must decline', async () => {
  const run = runOf([answer(HALF_ANSWER, { kind: 'chain', input: QUESTION })]);
  const steps = { answer: [judged('step_correctness', false)] };
  expect(await causeOf(run, {}, { steps })).toEqual({ undiagnosed: UNDIAGNOSED.blackBox });
  expect(await causeOf(run, { references: ['INVALID'] })).toEqual({ undiagnosed: UNDIAGNOSED.blackBox });
});

test('a single model call whose prompt shows the evidence is no black box', async () => {
  expect(await causeOf(runOf([answer(HALF_ANSWER, prompt([PAY, LAPTOPS]))]))).toMatchObject({ fault: 'ignored' });
});

test('steps that recorded no output cannot tell', async () => {
  const run = runOf([{ name: 'search', kind: 'retrieval' }, { name: 'rerank', kind: 'rerank' }, answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toEqual({ undiagnosed: UNDIAGNOSED.noContent });
});

test('a silent step between two others hides which of them lost the fact', async () => {
  const run = runOf([search([PAY, LAPTOPS]), { name: 'filter', kind: 'rerank' }, rerank([PAY]), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toEqual({ undiagnosed: UNDIAGNOSED.noContent });
});

test('a silent step is blamed where the steps on both sides show what it did', async () => {
  const run = runOf([search([PAY, LAPTOPS]), { name: 'rerank', kind: 'rerank' }, answer(HALF_ANSWER, prompt([PAY]))]);
  expect(await causeOf(run)).toMatchObject({ step: 'rerank' });
});

test('ids with no text cannot tell', async () => {
  const run = runOf([
    search([
      { id: 'a', text: '' },
      { id: 'b', text: '' },
    ]),
    rerank([{ id: 'a', text: '' }]),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toEqual({ undiagnosed: UNDIAGNOSED.onlyIds });
});

test('what is absent from truncated content proves nothing', async () => {
  const cut = { ...LAPTOPS, text: 'Equipment is ordered by the off…' };
  expect(await causeOf(runOf([search([PAY, cut], { truncated: true }), answer(HALF_ANSWER)]))).toEqual({
    undiagnosed: UNDIAGNOSED.truncated,
  });
  const whole = runOf([search([PAY, LAPTOPS]), rerank([PAY, cut], { truncated: true }), answer(HALF_ANSWER)]);
  expect(await causeOf(whole)).toMatchObject({ step: 'answer' });
});

test('a reranker is not blamed for what an untraced search never gave it', async () => {
  const run = runOf([rerank([PAY], { inputDocuments: [PAY, PARKING] }), answer(HALF_ANSWER)]);
  expect(await causeOf(run)).toEqual({ undiagnosed: UNDIAGNOSED.noRetrieval });
});
