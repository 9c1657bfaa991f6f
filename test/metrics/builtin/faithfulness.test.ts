import { expect, test } from 'vitest';
import { measure } from '../../support/answers.js';

const contexts = [
  'The ferry leaves at 8:15 from the north pier. An adult ticket costs 12 euros. Bicycles are not carried on Sundays.',
  'A child ticket costs 6 euros.',
];
const faithfulness = (answer, more = {}) => measure('faithfulness', { contexts, answer, ...more });

test('sentences of the context score 1, and unrelated text about 0', () => {
  expect(faithfulness('A child ticket costs 6 euros. The ferry leaves at 8:15 from the north pier.').value).toBe(1);
  expect(faithfulness('an adult ticket costs 12 euros').value).toBeGreaterThan(0.95);
  expect(faithfulness('Penguins nest on rocky coasts.').value).toBeLessThan(0.05);
});

test('an invented sentence fails the answer, and is quoted and marked alone', () => {
  const { value, explanation, marks } = faithfulness(
    'Adults pay 12 euros for a ticket. A jazz band plays on the upper deck.',
  );
  expect(value).toBeLessThan(0.5);
  expect(explanation).toBe('Not in the context: "A jazz band plays on the upper deck"');
  expect(marks).toEqual([{ kind: 'unsupported', text: 'A jazz band plays on the upper deck.' }]);
});

test.each([
  ['An adult ticket costs 6 euros.', 'An adult ticket costs 12 euros'],
  ['Bicycles are carried on Sundays.', 'Bicycles are not carried on Sundays'],
  ['The ferry leaves at 8:15 from the south pier.', 'north pier'],
])('%s contradicts the context, which is quoted', (answer, source) => {
  const { value, explanation } = faithfulness(answer);
  expect(value).toBeLessThan(0.2);
  expect(explanation.split('the context says')[1]).toContain(source);
});

test('a sum of supported values is supported, and a wrong one is not', () => {
  const total = (sum) =>
    faithfulness(`An adult ticket costs 12 euros and a child ticket 6 euros, so ${sum} euros.`).value;
  expect(total(18)).toBeGreaterThan(0.5);
  expect(total(19)).toBeLessThan(0.5);
});

test('courtesies, citations and repetition change nothing', () => {
  const answer = 'A ticket for a child is 6 euros.';
  const { value } = faithfulness(answer);
  expect(faithfulness('Great question! A ticket for a child is 6 euros [2]. I hope this helps.').value).toBe(value);
  expect(faithfulness(`${answer} Enjoy the crossing! I recommend checking the website.`).value).toBe(value);
  expect(faithfulness(`${answer} `.repeat(20)).value).toBe(value);
});

test.each([
  'The passages do not provide instructions for boarding with a pram.',
  'The crossing time is not explicitly stated.',
])('a remark on what the sources lack needs no source: %s', (remark) => {
  const answer = 'A ticket for a child is 6 euros.';
  expect(faithfulness(`${answer} ${remark}`).value).toBe(faithfulness(answer).value);
});

test('a closing summary may use new words, but no new value', () => {
  const closing = (words) =>
    faithfulness(`An adult ticket costs 12 euros and a child ticket costs 6 euros. ${words}`).value;
  expect(closing('Overall, a child ticket is the cheaper purchase.')).toBeGreaterThan(
    closing('A child ticket is the cheaper purchase.'),
  );
  expect(closing('Overall, a family ticket costs 25 euros.')).toBeLessThan(0.5);
});

test('"I don\'t know" is faithful, but does not excuse what follows', () => {
  expect(faithfulness("I don't know.").value).toBe(1);
  expect(faithfulness("I'm not sure, but dogs travel for 3 euros.").value).toBeLessThan(0.5);
});

test('what the user said in an earlier turn is not invented', () => {
  const answer = 'A ticket for Noor Haddad costs 6 euros.';
  const history = [{ question: 'My child is called Noor Haddad.', answer: 'Noted.' }];
  expect(faithfulness(answer).value).toBeLessThan(0.5);
  expect(faithfulness(answer, { history }).value).toBeGreaterThan(0.5);
});

test('is skipped where it could only guess', () => {
  expect(faithfulness('It costs 6 euros.', { contexts: [] }).skipped).toContain('no context');
  expect(faithfulness('It costs 6 euros.', { contexts: [' ', '[]'] }).skipped).toContain('no context');
  expect(faithfulness('Which day do you want to travel?').skipped).toContain('claims nothing');
  expect(faithfulness('A jazz band plays on the upper deck.', { truncated: true }).skipped).toContain('cut short');
  expect(faithfulness('Die Fähre legt am Morgen von der nördlichen Brücke ab.').skipped).toContain('German');
});
