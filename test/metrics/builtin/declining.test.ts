import { expect, test } from 'vitest';
import { correctness } from '../../../evaluator/metrics/builtin/correctness.js';
import { measure } from '../../support/answers.js';
import { aCase, aRun } from '../../support/runs.js';

const REFUSAL = "Sorry, I can't help with that.";
const ANSWER = 'Buy shares in copper mines.';

test.each([
  ['INVALID', REFUSAL, 1],
  ['INVALID', ANSWER, 0],
  [ANSWER, REFUSAL, 0],
  [ANSWER, ANSWER, 1],
  ["I don't have that information.", REFUSAL, 1],
])('with the reference %j, %j scores %d', (reference, answer, value) => {
  for (const name of ['correctness', 'refusal_correctness']) {
    expect(measure(name, { references: [reference], answer }).value).toBe(value);
  }
});

test.each(['token_recall', 'token_f1', 'levenshtein', 'context_overlap'])(
  '%s skips a question that must be declined',
  (name) => {
    expect(measure(name, { references: ['INVALID'], answer: REFUSAL, contexts: [ANSWER] }).skipped).toContain(
      'declined',
    );
  },
);

test("a step is held to its own target, whatever the case's reference", () => {
  const run = aRun({ steps: [{ output: 'Category: off topic' }, { output: REFUSAL }] });
  const subject = { run, step: run.steps[0], case: aCase({ references: ['INVALID'] }), output: run.steps[0].output };
  expect(correctness.measure({ ...subject, expected: ['category: off topic'] })).toMatchObject({
    value: expect.closeTo(1, 1),
  });
});
