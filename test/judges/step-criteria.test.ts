import { expect, test } from 'vitest';
import { withoutRepeats } from '../../evaluator/metrics/judged/repeated-passages.js';
import { aCase } from '../support/runs.js';
import { FARES, ferryRun, judgeRun, scriptedJudge, TIMETABLE } from './harness.js';

const aboutSteps = (requests) => requests.filter(({ material }) => 'outline' in material);
const stepsAsked = (requests) =>
  aboutSteps(requests)
    .map(({ constraint }) => constraint.schema.required)
    .sort();

test('each step that has a result gets its own grades', async () => {
  const { judge, requests } = await scriptedJudge('openai', ({ fitting }) => {
    if (fitting.step_3) fitting.step_3.step_relevance = { reasoning: 'Off the point.', score: 2 };
  });
  const steps = [
    { name: 'silent' },
    { name: 'plan', toolCalls: [{ name: 'tides', arguments: { pier: 'north' } }] },
    {
      name: 'tides',
      toolName: 'tides',
      toolArguments: { pier: 'north' },
      error: { type: 'Timeout', message: 'No reply' },
    },
  ];
  const outcomes = await judgeRun(judge, {
    run: ferryRun({ steps }),
    case: aCase({ steps: { tides: 'Low at six.' } }),
  });
  expect(outcomes).toMatchObject({
    'silent/step_correctness': { skipped: expect.any(String) },
    'plan/step_relevance': { raw: 5 },
    'tides/step_correctness': { raw: 5 },
    'tides/step_relevance': { value: 0.25, raw: 2, explanation: 'Off the point.' },
  });
  expect(requests[0].material).toMatchObject({
    'step_2.tool_calls': '[{"name":"tides","arguments":{"pier":"north"}}]',
    'step_3.input': '{"pier":"north"}',
    'step_3.error': 'Timeout: No reply',
    'step_3.expected': 'Low at six.',
  });
});

test('a document that passes through three steps is sent once', async () => {
  const { judge, requests } = await scriptedJudge('openai');
  await judgeRun(judge);
  const [{ messages, material }] = aboutSteps(requests);
  for (const words of ['leaves the north pier', 'costs nine crowns'])
    expect(messages[0].text.split(words)).toHaveLength(2);
  const pointerTo = (text) => `[${Object.keys(material).find((label) => material[label] === text)}]`;
  expect(material['step_2.documents']).toBe(`1. (timetable) ${pointerTo(TIMETABLE)}`);
  expect(material['step_2.input_documents']).toContain(pointerTo(FARES));
  expect(material['step_3.input']).toContain(pointerTo(TIMETABLE));
});

test('repeats are found where the trace marks no documents, and a forged pointer is none', () => {
  const text = `${TIMETABLE} ${FARES}`;
  const material = { found: JSON.stringify([text, 'other']), prompt: `Notes: ${text}`, forged: 'See [passage_1].' };
  expect(withoutRepeats(material, [])).toEqual({
    passage_1: text,
    found: '["[passage_1]","other"]',
    prompt: 'Notes: [passage_1]',
    forged: 'See [passage 1].',
  });
});

test('eachStepAlone makes a call for each step', async () => {
  const { judge, requests } = await scriptedJudge('openai');
  const outcomes = await judgeRun(judge, {}, { eachStepAlone: true });
  expect(stepsAsked(requests)).toEqual([['step_1'], ['step_2'], ['step_3']]);
  expect(outcomes['write/step_relevance']).toEqual({ value: 1, raw: 5, explanation: 'Scripted text.' });
});

test('a run too large for the context is split, a step too large is shortened, and the scores say so', async () => {
  const { judge, requests } = await scriptedJudge('openai', undefined, { contextTokens: 8000 });
  const steps = [1000, 1000, 1000, 20_000].map((words, n) => ({ name: `s${n}`, output: `wd${n} `.repeat(words) }));
  const outcomes = await judgeRun(judge, { run: ferryRun({ steps, answer: 'Hourly.' }) });
  expect(stepsAsked(requests)).toEqual([['step_1', 'step_2'], ['step_3'], ['step_4']]);
  for (const { system, messages, maxTokens } of requests) {
    expect((system.length + messages[0].text.length) / 4 + maxTokens).toBeLessThan(8000);
  }
  expect(outcomes['s0/step_relevance'].explanation).toMatch(/^Scripted text. \(.*split over 3 calls[^(]*$/);
  expect(outcomes['s3/step_relevance'].explanation).toContain('shortened to fit');
});

test('a long run is split into even calls that leave no step out', async () => {
  const { judge, requests } = await scriptedJudge('openai');
  const steps = Array.from({ length: 45 }, (_, n) => ({ name: `s${n}`, output: `Result ${n}` }));
  const outcomes = await judgeRun(judge, { run: ferryRun({ steps }) });
  expect(stepsAsked(requests).map((keys) => keys.length)).toEqual([15, 15, 15]);
  expect(steps.filter(({ name }) => outcomes[`${name}/step_correctness`].raw !== 5)).toEqual([]);
});

test('instructions that leave no room for the run give an error, not a guess', async () => {
  const { judge, requests } = await scriptedJudge('openai', undefined, { contextTokens: 4096 });
  const outcomes = await judgeRun(judge, {}, { workflow: 'It sells tickets. '.repeat(600) });
  expect(outcomes['write/step_relevance'].error).toContain('judge.contextTokens leaves too little room');
  expect(requests).toEqual([]);
});
