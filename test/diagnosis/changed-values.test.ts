import { expect, test } from 'vitest';
import { answer, causeOf, PARKING, runOf, search } from '../support/diagnosis.js';

const HOLIDAY = { id: 'holiday.md', text: 'Staff get 25 days of holiday a year. Managers approve requests.' };
const asked = { question: 'How many days of holiday do staff get?' };
const expected = { references: ['Staff get 25 days of holiday a year.'] };
const summarise = (output: string) => answer(output, { name: 'summarise' });

test.each([
  ['Staff get 20 days of holiday a year.', 'Staff get 20 days of holiday a year.'],
  ['Staff get 20 days of holiday a year.', 'You get twenty.'],
  ['Staff get 20 days of holiday a year.', "I don't know."],
  ['Annual holiday: 20 days.', '20 days.'],
])('a summary that says "%s" changed the fact, whether or not the answer is "%s"', async (summary, reply) => {
  const run = runOf(
    [search([HOLIDAY, PARKING]), summarise(`${summary} The car park opens at six.`), answer(reply)],
    asked,
  );
  expect(await causeOf(run, expected)).toMatchObject({
    step: 'summarise',
    fault: 'changed',
    explanation: `summarise changed "Staff get 25 days of holiday a year" from "holiday.md" to "${summary.slice(0, -1)}"; answer never saw it`,
  });
});

test('a summary that turns a fact into its opposite changed it', async () => {
  const pets = { id: 'pets.md', text: 'Dogs are not allowed in the office. Visitors sign in at reception.' };
  const turned = 'Dogs are allowed in the office.';
  const run = runOf([search([pets]), summarise(`${turned} Visitors sign in.`), answer(turned)], {
    question: 'Can I bring my dog?',
  });
  expect(await causeOf(run, { references: ['Dogs are not allowed in the office.'] })).toMatchObject({
    step: 'summarise',
    explanation: expect.stringContaining('to "Dogs are allowed in the office"'),
  });
});

test('a summary that keeps another figure from its documents dropped the fact, and changed nothing', async () => {
  const interns = { id: 'interns.md', text: 'Interns get 20 days of holiday a year. They are paid weekly.' };
  const run = runOf(
    [search([HOLIDAY, interns]), summarise('Interns get 20 days of holiday a year, paid weekly.'), answer('20 days.')],
    asked,
  );
  expect(await causeOf(run, expected)).toMatchObject({
    step: 'summarise',
    explanation: expect.stringMatching(/^summarise dropped "holiday.md"/),
  });
});

test('the model is blamed for a figure that the summary had right', async () => {
  const run = runOf(
    [
      search([HOLIDAY]),
      summarise('Holiday for staff is 25 days a year; 5 days may be carried over.'),
      answer('20 days.'),
    ],
    asked,
  );
  expect(await causeOf(run, expected)).toMatchObject({ step: 'answer', fault: 'ignored' });
});

test('a step that edits the figure in the answer changed it', async () => {
  const edited = answer('Staff get 20 days of holiday a year.', { name: 'polish', kind: 'chain' });
  const run = runOf([search([HOLIDAY]), answer('Staff get 25 days of holiday a year.'), edited], asked);
  expect(await causeOf(run, expected)).toMatchObject({
    step: 'polish',
    explanation:
      'polish changed "Staff get 25 days of holiday a year", which answer wrote, to "Staff get 20 days of holiday a year"',
  });
});

test.each([
  ['digest', 'chat (in digest) changed'],
  [undefined, 'an earlier call of chat changed'],
])('a summary by the model that also answers is told apart, under the step %s', async (parent, beginning) => {
  const wrapper = parent ? [{ name: parent, kind: 'chain' as const, output: null }] : [];
  const summary = answer('Staff get 20 days of holiday a year, and managers approve requests.', {
    name: 'chat',
    parent,
  });
  const run = runOf([search([HOLIDAY]), ...wrapper, summary, answer('20 days.', { name: 'chat' })], asked);
  const { explanation } = await causeOf(run, expected);
  expect(explanation.slice(0, beginning.length)).toBe(beginning);
  expect(explanation).toMatch(/; the call that answered never saw it$/);
});
