import { expect, test } from 'vitest';
import {
  answer,
  causeOf,
  HALF_ANSWER,
  judged,
  PARKING,
  PAY,
  QUESTION,
  runOf,
  type Sketch,
  tool,
} from '../support/diagnosis.js';

const silent: Sketch = { name: 'search', kind: 'retrieval', input: QUESTION, output: null };
const sent = (...texts: string[]): Sketch => ({
  messages: [...texts.map((text) => ({ role: 'system', text })), { role: 'user', text: QUESTION }],
});

test.each([
  ['a prompt with no documents in it', answer('Next year.', sent('Be brief.'))],
  ['a model that was sent the bare question and declined', answer("I don't know.", sent())],
])('a search that recorded its query and no documents is blamed, given %s', async (_, model) => {
  expect(await causeOf(runOf([silent, model]))).toMatchObject({
    step: 'search',
    fault: 'not-retrieved',
    explanation: expect.stringContaining('it recorded no documents, and the prompt holds none'),
  });
});

test('such a search is blamed with no reference too', async () => {
  const run = runOf([silent, answer('Next year.', sent('Be brief.'))]);
  expect(await causeOf(run, null, { failed: [judged('answer_quality', false)] })).toMatchObject({ step: 'search' });
});

test.each([
  ['its query was not captured either', { ...silent, input: null }, answer('Next year.', sent('Be brief.'))],
  ['the prompt was not captured', silent, answer("I don't know.")],
  ['the question may stand in for the prompt', silent, answer(HALF_ANSWER, sent())],
])('it is not blamed where %s', async (_, search, model) => {
  expect(await causeOf(runOf([search, model]))).toEqual({ undiagnosed: expect.stringContaining('capture') });
});

test('a handover to another agent is no search', async () => {
  const run = runOf([
    tool('handoff to Laptops', 'Triage', 'Laptops'),
    tool('look_up', {}, PARKING.text),
    answer("I don't know."),
  ]);
  const cause = await causeOf(run);
  expect(cause).toMatchObject({ step: 'look_up', explanation: expect.not.stringContaining('handoff') });
});

test('tools whose spans share a name are not retries of one another', async () => {
  const name = 'FunctionTool.acall';
  const run = runOf([
    tool('find_laptop', {}, null, { name, error: { message: 'timed out' } }),
    tool('find_pay', {}, PAY.text, { name }),
    answer(HALF_ANSWER),
  ]);
  expect(await causeOf(run)).toMatchObject({
    step: name,
    fault: 'threw',
    explanation: expect.stringMatching(/^find_laptop threw/),
  });
});
