import { expect, test } from 'vitest';
import { answer, causeOf, runOf, tool } from '../support/diagnosis.js';

const question = 'How warm is it in Lisbon?';
const expected = { references: ['It is 21 degrees in Lisbon.'] };
const agent = (name: string, toolArguments: Record<string, string>, result: string, reply: string) =>
  runOf(
    [
      { name: 'agent', kind: 'agent', input: question, output: reply },
      { name: 'plan', kind: 'llm', parent: 'agent', toolCalls: [{ name, arguments: toolArguments }] },
      tool(name, toolArguments, result, { parent: 'agent' }),
      answer(reply, { parent: 'agent' }),
    ],
    { question },
  );

test("blames the model that misread a tool's result", async () => {
  const run = agent('weather', { city: 'Lisbon' }, '{"temp_c": 21, "wind": 9}', 'Expect 9 degrees.');
  expect(await causeOf(run, expected)).toMatchObject({
    step: 'answer',
    explanation: expect.stringContaining('from "weather"'),
  });
});

test('blames a tool that was called well and returned the wrong thing', async () => {
  const run = agent('weather', { city: 'Lisbon', units: 'metric' }, '{"temp_c": 4}', 'Expect 4 degrees.');
  expect(await causeOf(run, expected)).toMatchObject({ step: 'weather', fault: 'not-retrieved' });
});

test('blames the model that asked about something else', async () => {
  const run = agent('weather', { city: 'Oslo' }, '{"temp_c": 4}', 'Expect 4 degrees.');
  expect(await causeOf(run, expected)).toMatchObject({
    step: 'plan',
    fault: 'wrong-arguments',
    explanation: expect.stringContaining('"Lisbon"'),
  });
});

test('blames the model that wrote a query on another subject', async () => {
  const run = agent('web', { query: 'cheap flights' }, 'Fares start at forty euros.', 'Fares start at forty euros.');
  expect(await causeOf(run, expected)).toMatchObject({ step: 'plan', fault: 'bad-query' });
});

test('blames the model that chose another tool than the case expects', async () => {
  const run = agent('time', { city: 'Lisbon' }, '"09:40"', 'It is morning there.');
  expect(await causeOf(run, { ...expected, tools: [{ name: 'weather' }] })).toMatchObject({
    step: 'plan',
    fault: 'wrong-tool',
    explanation: 'plan called time and not the expected tool weather',
  });
});

test('blames the model that gave other arguments than the case expects', async () => {
  const run = agent('weather', { city: 'lisbon', day: 'tomorrow' }, '{"temp_c": 4}', 'Expect 4 degrees.');
  const causeWith = (day: string) =>
    causeOf(run, { ...expected, tools: [{ name: 'weather', arguments: { city: 'Lisbon', day } }] });
  expect(await causeWith('today')).toMatchObject({ step: 'plan', fault: 'wrong-arguments' });
  expect(await causeWith('tomorrow')).toMatchObject({ step: 'weather' });
});

test('blames the model that called no tool at all', async () => {
  const run = runOf([{ name: 'agent', kind: 'agent' }, answer('Probably mild.', { parent: 'agent' })], { question });
  expect(await causeOf(run, { ...expected, tools: [{ name: 'weather' }] })).toMatchObject({
    step: 'answer',
    fault: 'wrong-tool',
  });
});

test('does not take a later tool for a filter on an earlier one', async () => {
  const run = runOf(
    [
      tool('weather', { city: 'Lisbon' }, '21 degrees'),
      tool('time', { city: 'Lisbon' }, '09:40'),
      answer('It is morning there.'),
    ],
    { question },
  );
  expect(await causeOf(run, expected)).toMatchObject({ step: 'answer' });
});

test('blames the model, not the tool that delivers its answer', async () => {
  const reply = 'Expect 9 degrees.';
  const run = runOf(
    [
      tool('weather', { city: 'Lisbon' }, '21 degrees'),
      { name: 'model', kind: 'llm', toolCalls: [{ name: 'final_answer', arguments: { answer: reply } }] },
      tool('final_answer', { answer: reply }, reply),
    ],
    { question },
  );
  expect(await causeOf(run, expected)).toMatchObject({ step: 'model' });
});
