import { expect, test } from 'vitest';
import { InputError } from '../../../evaluator/errors/input-error.js';
import { namesOf, planMetrics } from '../../../evaluator/experiments/score/metric-plan.js';
import { unseenNames } from '../../../evaluator/experiments/score/unseen-names.js';
import { defineMetric } from '../../../evaluator/metrics/custom/define-metric.js';
import { promptHash } from '../../../evaluator/metrics/judged/core-metrics.js';
import { aRun } from '../../support/runs.js';
import { scoreWith, skipped } from './harness.js';

const FACT = 'The island ferry leaves the north pier at nine.';
const run = aRun({
  question: 'And the boat?',
  steps: [
    { name: 'route', kind: 'llm', output: 'billing' },
    { name: 'rewrite_query', kind: 'llm', output: 'ferry departure time' },
    {
      name: 'search',
      kind: 'retrieval',
      documents: [
        { id: 'dogs', text: 'Dogs ride free.' },
        { id: 'times', text: FACT },
      ],
    },
    { name: 'write', kind: 'llm', output: FACT },
  ],
});
const testCase = { references: [FACT], steps: { route: 'timetable', rewrite_query: 'ferry departure time' } };
const own = defineMetric({ name: 'mrr', measure: () => 1 });

test.each([
  [['rogue_l'], 'metrics.0: "rogue_l" is not a metric. Did you mean "rouge_l"?'],
  [['mrr', 'precision@5'], 'metrics.1: "precision@5" is not a metric. Did you mean "retrieval_precision@5" or'],
  [[{ name: 'regex', patern: 'a' }], 'regex has no option "patern". Did you mean "pattern"?'],
  [[{ name: 'rouge_l', k: 3 }], 'rouge_l has no option "k".'],
  [['regex'], 'regex needs the option "pattern"'],
  [[{ name: 'regex', pattern: '(?i)a' }], 'write ignoreCase: true'],
  [['ndcg@0'], 'k: must be 1 or more'],
  [[{ name: 'ndcg@3', k: 5 }], 'cannot have k: 5'],
  [[{ name: 'mrr', threshold: 80 }], 'threshold: Scores run from 0 to 1'],
  [[{ name: 'tool_choice', steps: ['plan'] }], 'takes no steps'],
  [[{ name: 'rouge_l', as: 'correctness' }], 'is the name of another metric'],
  [
    [
      { name: 'regex', pattern: 'a', as: 'x' },
      { name: 'regex', pattern: 'b', as: 'x', steps: ['route'] },
    ],
    'Two metrics are called "x"',
  ],
  [[own], 'Two metrics are called "mrr"'],
  [['rouge_l', 'rouge_l'], 'metrics has rouge_l twice'],
  [[{ name: 'json_schema', schema: { requierd: ['a'] } }], 'unknown keyword: "requierd"'],
  [[{ name: 'json_schema', schema: 'absent.json' }], 'The schema absent.json does not exist'],
  [[{ name: 'embedding_similarity', embeddings: 'anthropic:x' }], 'cannot give embeddings'],
  [[{ name: 'completeness', model: 'opnai:x' }], 'Did you mean "openai"?'],
  [[{ name: 'preference', against: 'absent' }], 'absent'],
  [[null], "Write a metric's name"],
  ['mrr', 'metrics must be a list'],
])('%j is refused', async (metrics, message) => {
  const error = await planMetrics({ metrics } as never).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test("an option that changes the meaning shows in the score's name", async () => {
  const metrics = [
    { name: 'ndcg', k: 5 },
    { name: 'latency_budget', maxMs: 900 },
    { name: 'regex', pattern: 'a' },
    { name: 'regex', pattern: 'a', absent: true },
    { name: 'regex', pattern: 'a', as: 'has_a' },
  ];
  const names = namesOf(await planMetrics({ metrics }));
  expect(names).toEqual(expect.arrayContaining(['ndcg', 'ndcg@5', 'latency_budget@900ms', 'has_a']));
  expect(names.filter((name) => /^regex@[\da-f]{6}$/.test(name))).toHaveLength(2);
});

test("a step's target gives it a correctness score, which informs until it is chosen for that step", async () => {
  const { scores, status } = await scoreWith({ thresholds: { correctness: 0.5 } }, run, testCase);
  expect([scores['route/correctness']?.passed, scores['rewrite_query/correctness']?.passed]).toEqual([false, true]);
  expect(scores).not.toHaveProperty('search/correctness');
  expect(status).toBe('pass');
  const chosenFor = (step: string) => scoreWith({ metrics: [{ name: 'correctness', steps: [step] }] }, run, testCase);
  expect((await chosenFor('rewrite_query')).status).toBe('pass');
  const failed = await chosenFor('route');
  expect([failed.status, failed.rootCause?.step]).toEqual(['fail', 'route']);
  expect(failed.steps[0]?.scores.filter(({ metric }) => metric === 'correctness')).toHaveLength(1);
});

test("without a target, only a step that carries evidence is held to the answer's reference", async () => {
  const metrics = [{ name: 'token_recall', steps: ['route', 'search'] }];
  const { scores } = await scoreWith({ metrics }, run, { references: [FACT] });
  expect(scores['route/token_recall']).toMatchObject(skipped(/no target for this step/));
  expect(scores['search/token_recall']).toMatchObject({
    value: 1,
    explanation: expect.stringContaining("answer's reference"),
  });
  expect(scores.token_recall?.value).toBe(1);
});

test('a threshold on a retrieval metric decides on what reached the answer, or on the steps that it names', async () => {
  const documents = [
    { id: 'dogs', text: '' },
    { id: 'times', text: '' },
  ];
  const reranked = aRun({
    steps: [
      { name: 'search', kind: 'retrieval', documents },
      { name: 'rerank', kind: 'rerank', inputDocuments: documents, documents: documents.slice(1) },
      { kind: 'llm', output: 'At nine.' },
    ],
  });
  const statusWith = async (settings) => (await scoreWith(settings, reranked, { documentIds: ['times'] })).status;
  expect(await statusWith({ thresholds: { mrr: 1 } })).toBe('pass');
  expect(await statusWith({ metrics: [{ name: 'mrr', threshold: 1 }] })).toBe('pass');
  expect(await statusWith({ metrics: [{ name: 'mrr', threshold: 1, steps: ['search'] }] })).toBe('fail');
});

test('a step that no run has is pointed out', async () => {
  const plan = await planMetrics({ metrics: [{ name: 'mrr', steps: ['search', 'rernak'] }] });
  const steps = [{ name: 'search', kind: 'retrieval', metrics: [{ metric: 'mrr' }] }];
  expect(unseenNames({ plan } as never, {}, { steps } as never)).toEqual([
    expect.stringContaining('mrr, for "rernak", applied to no step'),
  ]);
});

test('the prompt hash follows the judged metrics, their models and the rubrics, and nothing else that is chosen', async () => {
  const hashOf = async (settings) => promptHash({}, (await planMetrics(settings)).prompts);
  const hashes = await Promise.all(
    [
      {},
      { metrics: ['completeness'] },
      { metrics: ['answer_grade'] },
      { metrics: [{ name: 'answer_grade', model: 'openai:other' }] },
      { rubrics: [{ name: 'kind', question: 'Is it kind?' }] },
    ].map(hashOf),
  );
  expect(new Set(hashes).size).toBe(5);
  expect(await hashOf({ metrics: ['rouge_l', { name: 'completeness', threshold: 0 }] })).toBe(hashes[1]);
});
