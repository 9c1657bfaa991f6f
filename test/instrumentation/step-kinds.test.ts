import { expect, test } from 'vitest';
import { logValue, setMetadata, setUsage, step } from '../../instrumentation/index.js';
import { jsonOf, recordSpans, replyOf } from '../support/tracing.js';

const user = (content) => ({ role: 'user', parts: [{ type: 'text', content }] });
const tides = { id: 'tides.md', content: 'High tide is at six.' };

test.each([
  ['llm', 'chat'],
  ['retrieval', 'retrieval'],
  ['rerank', 'rerank'],
  ['tool', 'execute_tool'],
  ['agent', 'invoke_agent'],
  ['chain', 'invoke_workflow'],
] as const)('a step of kind %s is the operation %s, under its own name', (kind, operation) => {
  const spans = recordSpans();
  step('mine', { kind }, () => {})();
  expect(spans[0].name).toBe('mine');
  expect(spans[0].attributes).toMatchObject({ 'gen_ai.operation.name': operation, 'otel_eval.step.kind': kind });
});

test.each([
  ['plain', { id: 'tides.md', text: tides.content, score: 2 }, { ...tides, score: 2 }],
  ['a string', tides.content, { content: tides.content }],
  ['only an id', { id: 7, score: 2 }, { id: '7', score: 2 }],
  ['LangChain', { pageContent: 'x', metadata: { source: 'a.md' } }, { content: 'x', source: 'a.md' }],
  ['a scored pair', [{ pageContent: 'x', id: 'a' }, 0.5], { id: 'a', content: 'x', score: 0.5 }],
  ['LlamaIndex', { node: { id_: 'a', text: 'x' }, score: 0.5 }, { id: 'a', content: 'x', score: 0.5 }],
  ['a vector store', { id: 'a', score: 0.5, metadata: { text: 'x' } }, { id: 'a', content: 'x', score: 0.5 }],
])('a retrieval records its query and its documents: %s', (_shape, found, recorded) => {
  const spans = recordSpans();
  step('search', { kind: 'retrieval' }, (_query: string) => [found])('tides');
  expect(spans[0].attributes['gen_ai.retrieval.query.text']).toBe('tides');
  expect(jsonOf(spans[0], 'gen_ai.retrieval.documents')).toEqual([recorded]);
  expect(Object.keys(spans[0].attributes)).toHaveLength(4);
});

test('results of an unknown shape are kept whole, and filters are not taken for documents', () => {
  const spans = recordSpans();
  step('search', { kind: 'retrieval' }, (..._args) => [{ id: 1, blurb: 'x' }])('tides', ['north']);
  expect(jsonOf(spans[0], 'otel_eval.output')).toEqual([{ id: 1, blurb: 'x' }]);
  expect(jsonOf(spans[0], 'otel_eval.input')).toEqual({ arguments: [['north']] });
});

test('a reranker records what it was handed apart from what it kept', () => {
  const spans = recordSpans();
  step('rerank', { kind: 'rerank' }, (..._args) => [])('tides', [tides], 2);
  expect(jsonOf(spans[0], 'otel_eval.input')).toEqual({ documents: [tides], arguments: [2] });
  expect(jsonOf(spans[0], 'gen_ai.retrieval.documents')).toEqual([]);
});

test.each([
  ['in order', ['When is high tide?', [tides]]],
  ['by name', [{ question: 'When is high tide?', context: [tides] }]],
])('an answer step holds question and documents once each, given %s', (_how, args) => {
  const spans = recordSpans();
  step('answer', { kind: 'llm', model: 'm', provider: 'p' }, (..._args) => 'At six.')(...args);
  expect(jsonOf(spans[0], 'gen_ai.input.messages')).toEqual([user('When is high tide?')]);
  expect(jsonOf(spans[0], 'otel_eval.input')).toEqual({ documents: [tides] });
  expect(replyOf(spans[0])).toEqual([{ type: 'text', content: 'At six.' }]);
  expect(spans[0].attributes).toMatchObject({ 'gen_ai.request.model': 'm', 'gen_ai.provider.name': 'p' });
});

test('an id among the arguments is not taken for the question, which follows the history', () => {
  const spans = recordSpans();
  step('chat', (..._args) => {})('u-17', 'And tomorrow?', [{ role: 'user', content: 'Tides today?' }]);
  expect(jsonOf(spans[0], 'gen_ai.input.messages')).toEqual([user('Tides today?'), user('And tomorrow?')]);
  expect(jsonOf(spans[0], 'otel_eval.input')).toEqual({ arguments: ['u-17'] });
});

test('a tool records its name, arguments and result', () => {
  const spans = recordSpans();
  step('tide', { kind: 'tool' }, (_input: object) => ({ hour: 6 }))({ port: 'Oban' });
  expect(spans[0].attributes).toMatchObject({
    'gen_ai.tool.name': 'tide',
    'gen_ai.tool.call.arguments': '{"port":"Oban"}',
    'gen_ai.tool.call.result': '{"hour":6}',
  });
});

test('input and output choose what is recorded, and leave the call alone', () => {
  const spans = recordSpans();
  const ask = step(
    'ask',
    { input: (request) => request.body, output: (reply) => reply.says },
    (_: { body: string }) => ({
      says: 'Six.',
    }),
  );
  expect(ask({ body: 'When?' })).toEqual({ says: 'Six.' });
  expect(jsonOf(spans[0], 'gen_ai.input.messages')).toEqual([user('When?')]);
  expect(replyOf(spans[0])[0].content).toBe('Six.');
});

test('metadata, values and usage go to the innermost step', () => {
  const spans = recordSpans();
  const inner = step('inner', { kind: 'llm', metadata: { version: 3 } }, () => {
    setMetadata({ tier: 'gold', flags: ['a'] });
    logValue('draft', { words: 2 });
    setUsage({ inputTokens: 5, outputTokens: 0, model: 'm-1' });
  });
  step('outer', inner)();
  expect(spans[0].attributes).toMatchObject({
    'otel_eval.metadata.version': 3,
    'otel_eval.metadata.tier': 'gold',
    'otel_eval.metadata.flags': '["a"]',
    'gen_ai.usage.input_tokens': 5,
    'gen_ai.usage.output_tokens': 0,
    'gen_ai.response.model': 'm-1',
  });
  expect(spans[0].events).toMatchObject([
    { name: 'otel_eval.value', attributes: { 'otel_eval.value.name': 'draft', 'otel_eval.value.json': '{"words":2}' } },
  ]);
  expect(Object.keys(spans[1].attributes)).toHaveLength(3);
});

test('an unknown kind is refused when the step is defined', () => {
  expect(() => step('x', { kind: 'retriever' as never }, () => {})).toThrow(/unknown kind "retriever".*retrieval/);
});
