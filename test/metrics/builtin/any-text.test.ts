import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerMetrics } from '../../../evaluator/metrics/builtin/answer-metrics.js';
import { measure } from '../../support/answers.js';

const PIECES = [
  'not',
  'and',
  'but',
  'yes',
  'No',
  '5',
  '0',
  '1.',
  '3 May',
  '$',
  '%',
  'days',
  'Anna',
  'fox',
  'constructor',
  '__proto__',
  '不',
  '十',
  'ません',
  'nicht',
  "I don't know",
  '?',
  '.',
  ',',
  ':',
  '\n',
  '[1]',
  '\ud83d',
];
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(' ')),
);

function expectSound(exchange) {
  for (const { name } of answerMetrics) {
    const { skipped, value, explanation, marks = [] } = measure(name, exchange);
    if (skipped) continue;
    expect(value).toBeGreaterThanOrEqual(0);
    expect(value).toBeLessThanOrEqual(1);
    expect(explanation.length).toBeLessThan(1200);
    for (const mark of marks)
      expect((mark.kind === 'missing' ? exchange.references[0] : exchange.answer).includes(mark.text)).toBe(true);
  }
}

test('any text gives a value from 0 to 1 or a reason, and marks that are exact parts of it', () => {
  fc.assert(
    fc.property(text, text, text, text, (question, answer, reference, context) => {
      expectSound({ question, answer, references: [reference], contexts: [context] });
    }),
    { numRuns: 300 },
  );
});

test.each(['x', '1,', 'Anna pays 5 euros and not 6 ', '不十', '. '])('so does a long run of %j', (piece) => {
  const long = piece.repeat(6000 / piece.length);
  expectSound({ question: long, answer: `${long} fox`, references: [`owl ${long}`], contexts: [long] });
});
