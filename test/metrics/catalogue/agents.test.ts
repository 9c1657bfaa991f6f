import { expect, test } from 'vitest';
import type { Step } from '../../../evaluator/runs/run.js';
import { aRun } from '../../support/runs.js';
import { scoreOf, scoreWith, skipped } from './harness.js';

const tool = (toolName: string, toolArguments?, more: Partial<Step> = {}): Partial<Step> => ({
  name: `run ${toolName}`,
  kind: 'tool',
  toolName,
  toolArguments,
  ...more,
});
const asking = (...toolCalls): Partial<Step> => ({ kind: 'llm', toolCalls });
const agent = (...steps: Partial<Step>[]) =>
  aRun({ steps: [...steps, { name: 'write', kind: 'llm', output: 'Booked.' }] });

const tools = [{ name: 'find', arguments: { pier: 'north', seats: 2 } }, { name: 'book' }];
const find = tool('find', { seats: '2', pier: 'North', page: 1 });
const book = tool('book', {});
const error = { message: 'Timed out' };

test.each([
  [
    'tool_choice',
    agent(find, tool('cancel')),
    0.5,
    'Did not call book. Called cancel, which the case does not expect.',
  ],
  ['tool_arguments', agent(tool('find', { pier: 'south' })), 0, 'find was called with {"pier":"south"}, not'],
  ['tool_order', agent(book, find), 0.5, 'Expected find → book; called book → find.'],
  ['distinct_tool_calls', agent(tool('a', { x: 1, y: 2 }), tool('a', '{"y":2,"x":1}')), 0.5, 'repeated a with'],
  ['tool_success', agent(find, tool('book', {}, { error })), 0.5, 'book (Timed out)'],
])('%s passes, fails and is skipped', async (name, bad, value, words) => {
  expect(await scoreOf(name, agent(find, book), { tools })).toMatchObject({ value: 1, passed: true });
  const failure = { value, passed: false, explanation: expect.stringContaining(words) };
  expect(await scoreOf(name, bad, { tools })).toMatchObject(failure);
  expect(await scoreOf(name, agent())).toMatchObject(skipped(/names no tools|No tool was called/));
  expect(await scoreOf(name, aRun({ steps: [{ kind: 'llm' }] }), { tools })).toMatchObject(skipped(/shows no tool/));
});

test('they are on where the case has tools, and decide only once chosen', async () => {
  const testCase = { references: ['Booked.'], tools: [] };
  const unasked = await scoreWith({}, agent(find), testCase);
  expect([unasked.scores.tool_choice?.passed, unasked.status]).toEqual([false, 'pass']);
  expect((await scoreWith({ metrics: ['tool_choice'] }, agent(find), testCase)).status).toBe('fail');
  expect((await scoreWith({}, agent(), testCase)).scores.tool_choice?.value).toBe(1);
  expect((await scoreWith({}, agent(find), {})).scores).not.toHaveProperty('tool_choice');
});

test('a call counts once, though a request, a wrapper and the tool all record it', async () => {
  const wrapped = tool('find', undefined, { parentSpanId: '2'.padStart(16, '0') });
  const run = agent(asking({ name: 'find', arguments: tools[0]?.arguments }, { name: 'book' }), tool('find'), wrapped);
  const { scores } = await scoreWith({}, run, { tools });
  expect(scores.tool_order?.explanation).toBe('Expected find → book; called find → book.');
  expect(scores.tool_arguments?.value).toBe(1);
});

test('so it does where a chain repeats the reply, and where requests come in several replies before any tool runs', async () => {
  const [north, south] = ['north', 'south'].map((pier) => ({ name: 'find', arguments: { pier } }));
  const run = agent(
    { kind: 'chain', toolCalls: [north] },
    asking(north),
    asking(south),
    tool('find', north.arguments),
    tool('find', south.arguments),
  );
  expect((await scoreOf('distinct_tool_calls', run))?.explanation).toBe('Made 2 calls, none twice.');
});

test('trying again after an error is no repeat, and the tool that hands over the answer is no choice', async () => {
  const retried = agent(tool('a', {}, { error }), tool('a', {}));
  expect((await scoreOf('distinct_tool_calls', retried))?.value).toBe(1);
  const final = { name: 'final_answer', arguments: { answer: 'Booked for Monday.' } };
  const run = aRun({
    steps: [find, book, asking(final), tool(final.name, final.arguments, { output: 'Booked for Monday.' })],
  });
  expect((await scoreOf('tool_choice', run, { tools }))?.value).toBe(1);
});

test('each expected call needs a call of its own, and arguments that were not captured are not wrong', async () => {
  const twice = {
    tools: [
      { name: 'a', arguments: { x: 1 } },
      { name: 'a', arguments: { x: 1, y: [2] } },
    ],
  };
  const valueWith = async (...steps) => (await scoreOf('tool_arguments', agent(...steps), twice))?.value;
  expect(await valueWith(tool('a', { x: 1, y: [2] }), tool('a', { x: 1 }))).toBe(1);
  expect(await valueWith(tool('a', { x: 1, y: [2] }))).toBe(0.5);
  expect(await valueWith(tool('a', { x: 1, y: [2, 3] }), tool('a', { x: 1 }))).toBe(0.5);
  expect(await scoreOf('tool_arguments', agent(tool('a')), twice)).toMatchObject(skipped(/not captured/));
});

test('budgets pass at their limit, fail past it, and are skipped where the figure means nothing', async () => {
  const usage = { inputTokens: 90, outputTokens: 10 };
  const run = aRun({
    usage,
    durationMs: 500,
    steps: [{ name: 'agent' }, { usage, parentSpanId: '1'.padStart(16, '0') }],
  });
  const passed = async (choice) => (await scoreOf(choice, run))?.passed;
  expect(await passed({ name: 'latency_budget', maxMs: 500 })).toBe(true);
  expect(await passed({ name: 'latency_budget', maxMs: 499 })).toBe(false);
  expect(await passed({ name: 'latency_budget', maxMs: 10, steps: ['agent'] })).toBe(true);
  expect(await passed({ name: 'token_budget', maxTokens: 100 })).toBe(true);
  expect(await passed({ name: 'token_budget', maxTokens: 99, steps: ['agent'] })).toBe(false);
  const replayed = aRun({ steps: [{ cached: true }] });
  expect(await scoreOf({ name: 'latency_budget', maxMs: 9 }, replayed)).toMatchObject(skipped(/cache/));
  expect(await scoreOf({ name: 'token_budget', maxTokens: 9 }, replayed)).toMatchObject(skipped(/no tokens/));
});
