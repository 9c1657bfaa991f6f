import { expect, test } from 'vitest';
import { measure } from '../../support/answers.js';

const contexts = [
  'Dogs are not carried in winter. A child ticket costs 6 euros. The ferry leaves from the north pier.',
];
const faithfulness = (answer, more = {}) => measure('faithfulness', { contexts, answer, ...more });

test.each([
  "You're welcome! Glad I could help.",
  "I'm a virtual assistant for Northline. I can help with tickets and timetables.",
  'Checking the timetable now.',
  'Con mucho gusto.',
])('%s claims nothing', (answer) => {
  expect(faithfulness(answer).skipped).toContain('claims nothing');
});

test.each(["I couldn't look up your booking.", 'Sorry, the system is unavailable right now. Please try again later.'])(
  '%s declines',
  (answer) => {
    expect(faithfulness(answer).value).toBe(1);
    expect(measure('refusal_correctness', { answer, references: ['It is on Monday.'] }).value).toBe(0);
  },
);

test.each([
  "I'm sorry to hear that you missed the boat, that must be frustrating! ",
  'I understand how stressful this is. ',
  "I'm sorry, but ",
  'Good news: ',
  '## Fares and Prices\n\n',
])('%j before an answer changes nothing, and excuses nothing', (opening) => {
  const answer = 'a ticket for a child is 6 euros.';
  expect(faithfulness(opening + answer).value).toBe(faithfulness(answer).value);
  expect(faithfulness(`${opening}a jazz band plays on the upper deck.`).value).toBeLessThan(0.5);
});

test('a heading can still give the answer', () => {
  const answer = '## North Pier\n\nBe there early, as it gets busy.';
  expect(measure('correctness', { answer, references: ['The north pier'] }).value).toBeGreaterThan(0.5);
});

test('a Japanese apology is no part of the claim', () => {
  const value = (answer) => faithfulness(answer, { contexts: ['自転車の持ち込みはできません。'] }).value;
  expect(value('申し訳ございませんが、自転車は持ち込みできません')).toBe(value('自転車は持ち込みできません'));
});

test('the keys of a JSON answer need no source, and its values do', () => {
  const json = (fare) => `{"traveller_category": "child", "total_fare": "${fare} euros"}`;
  expect(faithfulness(json(6)).value).toBeGreaterThan(0.5);
  expect(faithfulness(json(9)).value).toBeLessThan(0.5);
});

test('a bold label needs no source, and is quoted with both its marks', () => {
  expect(faithfulness('**Boarding Point**: the ferry leaves from the north pier.').value).toBeGreaterThan(0.9);
  expect(faithfulness('**Music**: a jazz band plays on the upper deck.').explanation).toContain('"**Music**: a jazz');
});

test('what follows a refusal is an answer where it says so', () => {
  const answer = "I don't have access to live data, but I can tell you that the ferry leaves from the north pier.";
  expect(measure('correctness', { answer, references: ['The north pier'] }).value).toBeGreaterThan(0.5);
  const invented = "The documents don't mention cats. They do mention that parrots should ask for a window seat.";
  expect(faithfulness(invented).value).toBeLessThan(0.5);
});
