import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  LEAVE,
  PARKING,
  PAY,
  QUESTION,
  runOf,
  type Sketch,
  search,
  tool,
} from '../support/diagnosis.js';

const calls = (name: string, ...call: Parameters<typeof tool>): Sketch[] => [
  { name, kind: 'llm', toolCalls: [{ name: call[0], arguments: call[1] }] },
  tool(...call),
];
const profile = calls('first', 'get_profile', { user: 'u7' }, '{"status": "active"}');
const values = { references: ['Your first morning. The 25th.'] };

test('blames the search for the part of the question that went unanswered, where the reference is only values', async () => {
  const run = runOf([
    search([PAY], { input: 'salaries paid' }),
    search([PARKING], { input: 'laptop handover' }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run, values)).toMatchObject({ spanId: run.steps[1]?.spanId, fault: 'not-retrieved' });
});

test('blames the tool that came back empty, and does not mention one that has another job', async () => {
  const empty = calls('second', 'policies', { topic: 'laptop' }, '{"results": [], "count": 0}');
  const run = runOf([...profile, ...empty, answer("I don't know.")], { question: 'When do I get my laptop?' });
  expect(await causeOf(run, { references: ['Day one.'] })).toMatchObject({
    explanation: 'policies did not return anything that holds "Day one" (it returned nothing); answer never saw it',
  });
});

test('blames no tool where none that was called bears on the question', async () => {
  const run = runOf([...profile, answer("I don't know.")]);
  expect(await causeOf(run)).toEqual({ undiagnosed: expect.stringContaining('give the case its tools') });
});

test('blames the call that strayed, and not the one that found the other half', async () => {
  const run = runOf([
    ...calls('first', 'lookup', { topic: 'salaries paid' }, PAY.text),
    ...calls('second', 'lookup', { topic: 'holiday' }, LEAVE.text),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run, values)).toMatchObject({ step: 'second', fault: 'bad-query' });
});

test('blames the second try at a question, and not the first', async () => {
  const question = 'When do I get my laptop?';
  const run = runOf(
    [search([PARKING], { input: question }), search([LEAVE], { input: 'laptop' }), answer("I don't know.")],
    { question },
  );
  expect(await causeOf(run, { references: ['Day one.'] })).toMatchObject({ spanId: run.steps[1]?.spanId });
});

test('blames the last hop, where its query came from what the first one found', async () => {
  const question = 'Who leads the team that owns the billing service?';
  const run = runOf(
    [
      search([{ id: 'services.md', text: 'The billing service is owned by Kestrel.' }], { input: question }),
      answer('Kestrel', { name: 'next' }),
      search([PARKING], { input: 'Kestrel' }),
      answer("I don't know."),
    ],
    { question },
  );
  const cause = await causeOf(run, { references: ['Ana Ruiz.'] });
  expect(cause).toMatchObject({ spanId: run.steps[2]?.spanId, fault: 'not-retrieved' });
});

test('blames a rewrite that lost one topic, where the reference shares no word with the question', async () => {
  const query = 'salaries paid';
  const run = runOf([
    answer(query, { name: 'step_1', input: QUESTION }),
    search([PAY], { input: query }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run, values)).toMatchObject({ step: 'step_1', fault: 'bad-query' });
});

test.each([
  [
    'rewrite',
    [answer('Leihfrist Bücher', { name: 'rewrite' }), search([PARKING], { input: 'Leihfrist Bücher' })],
    'search',
  ],
  ['tool call', calls('plan', 'frist', { art: 'Leihfrist Bücher' }, '{"tage": 14}'), 'frist'],
])('does not blame a %s that keeps the subject in another inflection', async (_, steps, step) => {
  const run = runOf([...steps, answer('Es sind 14 Tage.')], { question: 'Und wie lange bei Büchern?' });
  expect(await causeOf(run, { references: ['28 Tage lang.'] })).toMatchObject({ step, fault: 'not-retrieved' });
});

test('a search that runs again after a summary is still a search, though it finds nothing new', async () => {
  const run = runOf([
    search([PAY, PARKING], { input: 'salaries paid' }),
    answer(HALF_ANSWER, { name: 'summarise' }),
    search([PARKING], { input: 'laptop handover' }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({ spanId: run.steps[2]?.spanId, fault: 'not-retrieved' });
});
