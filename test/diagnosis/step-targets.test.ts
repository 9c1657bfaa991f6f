import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  judged,
  LAPTOPS,
  PAY,
  REFERENCE,
  rerank,
  runOf,
  search,
} from '../support/diagnosis.js';

const routed = (route: string, found = [PAY]) =>
  runOf([answer(route, { name: 'route' }), search(found), answer(HALF_ANSWER)]);

test('blames the first step that missed its target', async () => {
  expect(await causeOf(routed('payroll'), { steps: { route: 'onboarding', search: 'laptops.md' } })).toMatchObject({
    step: 'route',
    fault: 'off-target',
    explanation: 'route gave "payroll", where the case expects "onboarding"',
  });
});

test('moves on from a step that met its target', async () => {
  expect(await causeOf(routed('onboarding'), { steps: { route: 'onboarding' } })).toMatchObject({ step: 'search' });
});

test('does not blame a miss that did no harm', async () => {
  expect(await causeOf(routed('payroll', [PAY, LAPTOPS]), { steps: { route: 'onboarding' } })).toMatchObject({
    step: 'answer',
  });
});

test('does not blame a victim for missing its target', async () => {
  const run = runOf([search([PAY]), rerank([PAY]), answer(HALF_ANSWER)]);
  expect(
    await causeOf(run, { steps: { rerank: 'New staff get a laptop on day one.', answer: REFERENCE } }),
  ).toMatchObject({ step: 'search' });
});

test('blames the step whose own score failed the run, though the answer is right', async () => {
  const check = judged('cites_sources', false, 'No link is given.');
  const run = runOf([search([PAY, LAPTOPS]), answer(REFERENCE)]);
  const cause = await causeOf(run, {}, { failed: [check], steps: { search: [check] } });
  expect(cause).toMatchObject({ step: 'search', explanation: 'search failed cites_sources: No link is given' });
});
