import { expect, test } from 'vitest';
import { answerMetrics } from '../../../evaluator/metrics/builtin/answer-metrics.js';
import { measure } from '../../support/answers.js';

test.each([
  ['token_recall', 'The red fox!', 'a red, red fox runs', 2 / 4],
  ['token_f1', 'The red fox!', 'a red, red fox runs', (2 * 2) / (2 + 4)],
  ['token_f1', 'U.S. costs 1,000', 'us costs 1000', 1],
  ['token_recall', '北京很大', '北京大学', 3 / 4],
  ['token_f1', '', 'fox', 0],
  ['token_recall', '👍', '👍', 1],
  ['levenshtein', 'kitten', 'sitting', 1 - 3 / 7],
  ['levenshtein', '', 'fox', 0],
])('%s of %j against %j', (name, answer, reference, value) => {
  expect(measure(name, { answer, references: [reference] }).value).toBeCloseTo(value);
});

test('context_overlap counts content words and names those that are absent', () => {
  const { value, explanation } = measure('context_overlap', {
    answer: 'The foxes hunt owls.',
    contexts: ['A fox hunts.'],
  });
  expect(value).toBeCloseTo(2 / 3);
  expect(explanation).toContain('"owls"');
});

test('levenshtein says when a long text gives only a bound', () => {
  const long = 'abcdefghij'.repeat(1000);
  const { value, explanation } = measure('levenshtein', { answer: `x${long}x`, references: [`y${long}y`] });
  expect(value).toBeCloseTo(1 - 2 / 10_002, 5);
  expect(explanation).toMatch(/^At most 2 /);
});

test('only the judged metrics can fail a run', () => {
  const deciding = answerMetrics.filter((metric) => metric.threshold !== undefined).map((metric) => metric.name);
  expect(deciding).toEqual(['correctness', 'faithfulness', 'refusal_correctness']);
});
