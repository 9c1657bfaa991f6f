import { expect, test } from 'vitest';
import { project } from '../support/viewer.js';
import { AT_ONCE, serve } from './harness.js';

/** Scores three runs, with a judge that fails one call about the last of them and gives a 5 for all else. */
async function scoredWithout(call: string) {
  await serve(({ constraint, material }) =>
    constraint?.name === call && material.question.includes('room')
      ? { error: 'server-error', headers: AT_ONCE }
      : undefined,
  );
  return project().scoreAs('out', undefined, { judge: { name: 'openai:judge', cache: false, retries: 0 } });
}

test("an answer's error is counted, and enters no mean", async () => {
  const { summary } = await scoredWithout('answer_grades');
  expect(summary.metrics.find(({ metric }) => metric === 'coherence')).toMatchObject({
    mean: 1,
    scored: 2,
    errors: 1,
    passed: 2,
    failed: 0,
  });
});

test("a step's error enters no mean, and keeps its run from passing", async () => {
  const { summary, results } = await scoredWithout('step_grades');
  expect(results.map(({ status }) => status)).toEqual(['pass', 'pass', 'error']);
  const ofSteps = summary.steps.flatMap(({ metrics }) => metrics.filter(({ metric }) => metric === 'step_relevance'));
  expect(ofSteps.at(-1)).toMatchObject({ mean: 1, scored: 2, errors: 1 });
  expect(summary.incomplete).not.toEqual([]);
});
