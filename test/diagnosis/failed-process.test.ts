import { expect, test } from 'vitest';
import type { Step } from '../../evaluator/runs/run.js';
import { scriptedJudge } from '../judges/harness.js';
import { scoreWith } from '../metrics/catalogue/harness.js';
import { aRun } from '../support/runs.js';

const listOf = (ids: string) => [...ids].map((id) => ({ id, text: '' }));
const answered = (...steps: Partial<Step>[]) =>
  aRun({ question: 'When?', steps: [...steps, { name: 'write', kind: 'llm', output: 'At nine.' }] });
const reranked = (found: string, kept: string) =>
  answered(
    { name: 'search', kind: 'retrieval', documents: listOf(found) },
    { name: 'rerank', kind: 'rerank', inputDocuments: listOf(found), documents: listOf(kept) },
  );
const calling = (...names: string[]) =>
  names.flatMap((name, index): Partial<Step>[] => [
    { name: `plan ${index + 1}`, kind: 'llm', toolCalls: [{ name, arguments: {} }] },
    { name, kind: 'tool', output: 'Done.', error: name === 'broken' ? { message: 'Down' } : undefined },
  ]);
const testCase = { references: ['At nine.'], documentIds: ['a'], tools: [{ name: 'find' }, { name: 'book' }] };

test.each([
  [{ name: 'retrieval_recall', threshold: 1, as: 'found_all' }, 'rerank', 'dropped', reranked('ab', 'b')],
  [{ name: 'retrieval_recall', threshold: 1 }, 'search', 'not-retrieved', reranked('bc', 'b')],
  ['hit_rate@1', 'rerank', 'off-target', reranked('abc', 'ba')],
  ['tool_choice', 'plan 3', 'wrong-tool', answered(...calling('find', 'book', 'cancel'))],
  ['tool_order', 'plan 1', 'wrong-tool', answered(...calling('book', 'find'))],
  ['distinct_tool_calls', 'plan 2', 'off-target', answered(...calling('find', 'find'))],
  ['tool_success', 'broken', 'threw', answered(...calling('broken', 'find'))],
])('a right answer that fails %j is put down to %s', async (choice, step, fault, run) => {
  const metrics = [typeof choice === 'string' ? { name: choice, threshold: 1 } : choice];
  expect((await scoreWith({ metrics }, run, testCase)).rootCause).toMatchObject({ step, fault });
});

test('no step is blamed for the budget of the whole run', async () => {
  const result = await scoreWith({ metrics: [{ name: 'latency_budget', maxMs: 1 }] }, reranked('a', 'a'), testCase);
  expect(result).toMatchObject({ status: 'fail', rootCause: null, note: expect.stringContaining('budget') });
});

test('a poor context is put down to the step that gave it, and to none where there are several', async () => {
  const { judge } = await scriptedJudge('openai', () => ({ json: { reasoning: 'No times.', verdict: 'no' } }));
  const documents = [{ id: 'b', text: 'Dogs ride free.' }];
  const search: Partial<Step> = { name: 'search', kind: 'retrieval', documents };
  const causeIn = async (run) =>
    (await scoreWith({ metrics: ['context_sufficiency'] }, run, testCase, { judge })).rootCause;
  expect(await causeIn(answered(search))).toMatchObject({ step: 'search', fault: 'judged' });
  expect(await causeIn(answered(search, { kind: 'rerank', documents }))).toBeNull();
});
