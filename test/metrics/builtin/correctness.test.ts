import { expect, test } from 'vitest';
import { measure } from '../../support/answers.js';

const LOAN = { question: 'How long can I keep a book?', references: ['Members can borrow a book for 21 days.'] };
const POOL = {
  question: 'When does the pool open and what does a locker cost?',
  references: ['The pool opens at 7 am. A locker costs 2 euros.'],
};

test('the reference itself scores 1, and unrelated text about 0', () => {
  expect(measure('correctness', { ...LOAN, answer: LOAN.references[0] }).value).toBe(1);
  expect(measure('correctness', { ...LOAN, answer: 'members can borrow a book for 21 days' }).value).toBeGreaterThan(
    0.95,
  );
  expect(measure('correctness', { ...LOAN, answer: 'Penguins nest on rocky coasts.' }).value).toBeLessThan(0.05);
});

test.each([
  '21 days',
  'Three weeks.',
  'Loans last twenty-one days. You can renew online twice, and there are no fines for children.',
])('passes: %s', (answer) => {
  expect(measure('correctness', { ...LOAN, answer }).value).toBeGreaterThan(0.7);
});

test('a wrong number fails, and both sides are quoted', () => {
  const { value, explanation, marks } = measure('correctness', {
    ...LOAN,
    answer: 'Members can borrow a book for 14 days.',
  });
  expect(value).toBeLessThan(0.2);
  expect(explanation).toBe(
    'The reference says "Members can borrow a book for 21 days"; the answer says "Members can borrow a book for 14 days"',
  );
  expect(marks).toEqual([{ kind: 'missing', text: LOAN.references[0] }]);
});

test('half of a two-part answer fails, and the other half is marked', () => {
  const { value, explanation, marks } = measure('correctness', { ...POOL, answer: 'The pool opens at 7 am.' });
  expect(value).toBeLessThan(0.5);
  expect(explanation).toContain('"A locker costs 2 euros"');
  expect(marks).toEqual([{ kind: 'missing', text: 'A locker costs 2 euros.' }]);
});

test('a "yes" to another question is not correct', () => {
  const exchange = {
    question: 'Can I renew a loan online?',
    references: ['Yes, loans are renewed on the account page.'],
  };
  expect(measure('correctness', { ...exchange, answer: 'Yes.' }).value).toBeGreaterThan(0.5);
  const answer = 'Yes, the cafe on the second floor serves vegan soup, sandwiches and cake.';
  expect(measure('correctness', { ...exchange, answer }).value).toBeLessThan(0.5);
});

test('any one of several references is enough', () => {
  expect(
    measure('correctness', { answer: 'It is called Bombay.', references: ['Mumbai', 'Bombay'] }).value,
  ).toBeGreaterThan(0.8);
});

test('a refusal is not correct, even one that repeats the reference', () => {
  const answer = "I don't know whether members can borrow a book for 21 days.";
  expect(measure('correctness', { ...LOAN, answer }).value).toBe(0);
});

test('an empty answer fails; one that was not captured, or has no reference, is skipped', () => {
  expect(measure('correctness', { ...LOAN, answer: ' ' }).value).toBe(0);
  expect(measure('correctness', { ...LOAN, answer: null }).skipped).toContain('not captured');
  expect(measure('correctness', { answer: '21 days', references: [' '] }).skipped).toContain('no reference');
});
