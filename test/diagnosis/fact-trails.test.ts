import { expect, test } from 'vitest';
import { followFacts } from '../../evaluator/metrics/evidence/follow-facts.js';
import { answer, HALF_ANSWER, LAPTOPS, PAY, rerank, runOf, search, subjectOf } from '../support/diagnosis.js';

test('shows what each step did with each fact', () => {
  const run = runOf([search([PAY, LAPTOPS]), rerank([PAY]), answer(HALF_ANSWER)]);
  const trails = followFacts(subjectOf(run)).map(({ steps, ...trail }) => ({
    ...trail,
    states: run.steps.map(({ spanId }) => steps[spanId]),
  }));
  expect(trails).toEqual([
    {
      fact: 'New staff get a laptop on day one.',
      inAnswer: false,
      sources: ['laptops.md'],
      states: ['found', 'lost', 'absent'],
    },
    { fact: HALF_ANSWER, inAnswer: true, sources: ['pay.md'], states: ['found', 'kept', 'kept'] },
  ]);
});

test('says unknown where a step recorded nothing', () => {
  const run = runOf([{ name: 'search', kind: 'retrieval' }, answer(HALF_ANSWER)]);
  expect(Object.values(followFacts(subjectOf(run))[0]?.steps ?? {})).toEqual(['unknown', 'unknown']);
});

test('has nothing to follow without a reference', () => {
  expect(followFacts(subjectOf(runOf([search([PAY]), answer(HALF_ANSWER)]), null))).toEqual([]);
});
