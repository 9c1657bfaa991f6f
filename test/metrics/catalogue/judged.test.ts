import { describe, expect, test } from 'vitest';
import { listMetrics } from '../../../evaluator/metrics/catalogue/list-metrics.js';
import { FARES, ferryRun, scriptedJudge, TIMETABLE } from '../../judges/harness.js';
import type { JudgeRequest } from '../../support/judge-server.js';
import { aRun } from '../../support/runs.js';
import { answering, scoreOf, scoreWith, searching, skipped } from './harness.js';

const testCase = { references: ['It leaves hourly. It is the north pier.'] };
const both = () => searching([{ text: FARES }, { text: TIMETABLE }]);
const verdict = (yes: boolean) => ({ reasoning: 'Because.', verdict: yes ? 'yes' : 'no' });
const grade = (good: number, bad: number) => (isGood: boolean) => ({
  reasoning: 'Because.',
  score: isGood ? good : bad,
});
const labelOf = ({ material }: JudgeRequest, text: string) =>
  Object.keys(material).find((label) => material[label] === text);
const firstOnly = (isGood: boolean, { fitting }: JudgeRequest) =>
  Object.fromEntries(Object.keys(fitting).map((key, index) => [key, verdict(isGood || index === 0)]));
const goals = (isGood: boolean) => ({
  goals: [
    { goal: 'times', messages: [1], reasoning: '', reached: true },
    { goal: 'fares', messages: isGood ? [2] : [1, 2], reasoning: '', reached: isGood },
  ],
});

type Reply = (isGood: boolean, request: JudgeRequest) => unknown;

/** With the reply of a pleased and a displeased judge, the value of the second, and the calls that each takes. */
const METRICS: [name: string, reply: Reply, low: number, calls?: number][] = [
  ['context_sufficiency', verdict, 0],
  ['context_recall', firstOnly, 0.5],
  ['context_relevance', (isGood) => ({ reasoning: '', numbers: isGood ? [1, 2] : [2, 2] }), 0.5],
  ['context_precision', (isGood, { material }) => verdict(isGood === (material.passage === FARES)), 0.5, 2],
  [
    'context_ranking',
    (isGood, request) => ({ reasoning: '', numbers: [Number(labelOf(request, isGood ? FARES : TIMETABLE)?.at(-1))] }),
    0.6309,
  ],
  ['completeness', verdict, 0],
  ['answer_grade', grade(10, 6), 0.5556],
  ['faithfulness_verdict', verdict, 0],
  [
    'faithfulness_statements',
    (isGood) => ({ statements: [true, isGood].map((yes) => ({ statement: 'At nine', ...verdict(yes) })) }),
    0.5,
  ],
  [
    'preference',
    (isGood, { material }) => ({ reasoning: '', better: isGood === (material.answer_a === 'At nine.') ? 'A' : 'b' }),
    0,
    2,
  ],
  [
    'self_check',
    (isGood, { material }) => ({ sentence_1: verdict(isGood || material.other_answer === 'Nine.') }),
    0.5,
    2,
  ],
  ['goals_reached', goals, 0.5],
  ['goal_efficiency', goals, 0.6667],
  ['summary_factual', verdict, 0],
  ['summary_factual_grade', grade(10, 1), 0],
  ['summary_relevance', grade(5, 3), 0.5],
  ['summary_consistency', grade(5, 2), 0.25],
  ['summary_fluency', grade(5, 3), 0.5],
  ['summary_coherence', grade(5, 1), 0],
];

describe.each(METRICS)('%s', (name, reply, low, calls = 1) => {
  const threshold = listMetrics().find((metric) => metric.name === name)?.threshold ?? 0.9;

  test.each([true, false])('passed is %s', async (isGood) => {
    const { judge, requests } = await scriptedJudge('openai', (request) => ({ json: reply(isGood, request) }));
    const run = both();
    const around = { judge, session: [answering('Hourly.'), run], otherAnswers: ['Nine.', 'Ten.'] };
    const score = await scoreOf({ name, threshold }, run, testCase, around);
    expect(score).toMatchObject({ value: isGood ? 1 : low, passed: isGood, judge: 'openai:judge' });
    expect(requests).toHaveLength(calls);
  });

  test('is skipped without a judge, and without a call where the trace holds nothing', async () => {
    expect(await scoreOf(name, both(), testCase)).toMatchObject(skipped(/No judge/));
    const { judge, requests } = await scriptedJudge('openai');
    expect(await scoreOf(name, aRun(), testCase, { judge })).toMatchObject(skipped(/The trace/));
    expect(requests).toEqual([]);
  });
});

test.each([
  ['completeness', both(), {}, /no reference/],
  ['context_recall', both(), {}, /no reference/],
  ['context_sufficiency', both(), { references: ['INVALID'] }, /should be declined/],
  ['context_precision', answering('At nine.'), testCase, /no context/],
  ['context_ranking', searching([{ text: FARES }]), testCase, /no order/],
  ['faithfulness_verdict', answering('At nine.'), testCase, /no context/],
  ['faithfulness_statements', both(), testCase, /no claim/],
  ['self_check', both(), testCase, /Set replicas/],
  ['goals_reached', both(), testCase, /no goal/],
])('%s says what it lacks', async (name, run, fields, reason) => {
  const { judge } = await scriptedJudge('anthropic');
  expect(await scoreOf(name, run, fields, { judge })).toMatchObject(skipped(reason));
});

test('a judge that always prefers the first answer comes out at a tie', async () => {
  const { judge } = await scriptedJudge('openai', () => ({ json: { reasoning: '', better: 'a' } }));
  expect(await scoreOf('preference', both(), testCase, { judge })).toMatchObject({
    value: 0.5,
    explanation: expect.stringContaining('Shown first, better than the reference; shown second, worse than it.'),
  });
});

test('a conversation is judged once, on its last run, in one call for both metrics', async () => {
  const { judge, requests } = await scriptedJudge('openai', () => ({ json: goals(false) }));
  const session = [answering('Hourly.'), answering('Nine crowns.')];
  const metrics = ['goals_reached', 'goal_efficiency'];
  const [first, last] = await Promise.all(session.map((run) => scoreWith({ metrics }, run, {}, { judge, session })));
  expect(first?.scores).not.toHaveProperty('goals_reached');
  expect(last?.scores.goal_efficiency?.raw).toBe(1.5);
  expect(requests.map(({ material }) => [material.chatbot_1, material.chatbot_2])).toEqual([
    ['Hourly.', 'Nine crowns.'],
  ]);
});

test('a sentence that the judge leaves out is an error, never a no', async () => {
  const { judge } = await scriptedJudge('openai', () => ({ json: { sentence_1: verdict(true) } }));
  const score = await scoreOf('context_recall', both(), testCase, { judge });
  expect(score).toMatchObject({ status: 'error', explanation: expect.stringContaining('sentence_2 is missing') });
});

test("on a step, the judge sees that step's documents, output and target", async () => {
  const { judge, requests } = await scriptedJudge('openai');
  const metrics = [
    { name: 'context_sufficiency', steps: ['search'] },
    { name: 'answer_quality', steps: ['rerank'] },
    { name: 'coherence', steps: ['rerank'] },
  ];
  const { scores } = await scoreWith({ metrics }, ferryRun(), { ...testCase, steps: { rerank: 'Times.' } }, { judge });
  expect(metrics.map(({ name, steps }) => scores[`${steps[0]}/${name}`]?.passed)).toEqual([true, true, true]);
  const shown = requests.map(({ material }) => material);
  expect(shown).toHaveLength(2);
  expect(shown).toContainEqual(expect.objectContaining({ context_1: TIMETABLE, context_2: FARES }));
  expect(shown).toContainEqual(expect.objectContaining({ answer: TIMETABLE, reference: 'Times.' }));
});
