import { expect, test } from 'vitest';
import { answer, causeOf, judged, LEAVE, PARKING, prompt, rerank, runOf, search } from '../support/diagnosis.js';

const ROOMS = { id: 'rooms.md', text: 'In den Lesesälen bitten wir um Ruhe. Lerngruppen treffen sich im Lindensaal.' };
const LOANS = { id: 'loans.md', text: 'Die Leihfrist für Bücher beträgt 28 Tage.' };

test.each(['28 Tage. Im Lindensaal.', 'Lindensaal; 28 Tage'])(
  'follows a name beside another fact: %s',
  async (reference) => {
    const question = 'Wie lange darf ich Bücher ausleihen? Wo treffen sich Lerngruppen?';
    const run = runOf([search([LOANS, ROOMS]), rerank([LOANS]), answer(LOANS.text)], { question });
    expect(await causeOf(run, { references: [reference] }, { failed: [judged('correctness', false)] })).toMatchObject({
      explanation: expect.stringMatching(/^rerank dropped "rooms.md"/),
    });
  },
);

const question = 'Wo treffen sich Lerngruppen?';
const free = { references: ['Gemeinsam Vokabeln üben kann man jederzeit im Lindensaal.'] };

test('finds the source of a freely worded reference by the words of the question', async () => {
  const run = runOf([search([LOANS, ROOMS]), rerank([LOANS]), answer('Im Gartenhaus.')], { question });
  expect(await causeOf(run, free)).toMatchObject({ step: 'rerank' });
});

test('does not take a sentence with another answer for that source', async () => {
  const old = { id: 'old.md', text: 'Lerngruppen treffen sich im Turmzimmer. Der Lindensaal wird renoviert.' };
  const run = runOf([search([LOANS, old]), rerank([LOANS]), answer('Im Gartenhaus.')], { question });
  expect(await causeOf(run, free)).toMatchObject({ step: 'search' });
});

test('does not blame a summary that kept the fact in words far from the reference', async () => {
  const run = runOf(
    [search([LOANS, ROOMS]), answer('Lerngruppen: Lindensaal.', { name: 'summarise' }), answer('Im Gartenhaus.')],
    { question },
  );
  expect(await causeOf(run, free)).toMatchObject({ step: 'answer', fault: 'ignored' });
});

test('quotes what was answered in place of a bare value, without courtesies or Markdown', async () => {
  const question = 'How much holiday do staff have, and when does the car park open?';
  const reply = 'Sure! The car park opens at six. Staff have **five weeks** of holiday a year. I hope that helps!';
  const run = runOf([search([LEAVE, PARKING]), answer(reply, prompt([LEAVE, PARKING], question))], { question });
  expect(await causeOf(run, { references: ['28 days. The car park opens at six.'] })).toMatchObject({
    explanation: 'answer was given "28 days" from "leave.md", but answered "Staff have five weeks of holiday a year"',
  });
});

test('sees a short context behind longer instructions', async () => {
  const text = `The helpdesk serves every office, branch and depot of the firm.\n\nContext:\ncar park opens`;
  const run = runOf(
    [search([LEAVE, PARKING]), answer("I don't know.", { input: text, messages: [{ role: 'system', text }] })],
    { question: 'How much holiday do staff have?' },
  );
  expect(await causeOf(run, { references: ['28 days.'] })).toMatchObject({ fault: 'dropped' });
});

test('follows a common word that is one of a list of values', async () => {
  const roles = { id: 'roles.md', text: 'Requests are approved by the Owner.' };
  const question = 'How much holiday do staff have? Who approves requests?';
  const run = runOf([search([LEAVE, roles]), rerank([LEAVE]), answer('Staff have 28 days.')], { question });
  const cause = await causeOf(run, { references: ['28 days; Owner'] }, { failed: [judged('correctness', false)] });
  expect(cause).toMatchObject({ step: 'rerank' });
});
