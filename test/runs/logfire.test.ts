import { expect, it } from 'vitest';
import { ANSWER, chat, HONEY, QUESTION, runOf, runsOf, SWARMS, span, tokens } from './spans.js';

const logged = (template: string, msg: string, attributes: object, options = {}) =>
  span(
    template,
    { 'logfire.msg_template': template, 'logfire.msg': msg, 'logfire.span_type': 'span', ...attributes },
    options,
  );
const called = (name: string, attributes: object, options = {}) =>
  logged(`Calling app.${name}`, `Calling app.${name}`, { 'code.function': name, ...attributes }, options);
const completion = (attributes: object, options = {}) =>
  logged(
    'Chat Completion with {request_data[model]!r}',
    "Chat Completion with 'small'",
    { request_data: { model: 'small' }, ...attributes },
    options,
  );
const namesAndKinds = ({ steps }) => steps.map(({ name, kind }) => `${kind} ${name}`);

it('reads decorated functions that record what they return', () => {
  const parent = 'Calling app.ask';
  const run = runOf([
    called('ask', { question: QUESTION, return: ANSWER }),
    called('retrieve', { query: QUESTION, return: [SWARMS, HONEY] }, { parent }),
    called('shorten', { query: QUESTION, docs: [SWARMS, HONEY], return: [SWARMS] }, { parent }),
    called('count_request', { route: '/ask' }, { parent }),
    completion(chat(`${SWARMS.content}\n${QUESTION}`, ANSWER), { parent }),
  ]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER });
  expect(namesAndKinds(run)).toEqual([
    'chain Calling app.ask',
    'retrieval Calling app.retrieve',
    'rerank Calling app.shorten',
    "llm Chat Completion with 'small'",
  ]);
});

it('makes no run of decorated functions alone', () => {
  expect(
    runsOf([called('total', { basket: 'b7', return: 41 }), called('pay', { sum: 41 }, { error: 'declined' })]),
  ).toEqual([]);
});

it('makes a failed run of a function that was given a question and threw before any model was called', () => {
  const run = runOf([called('ask', { question: QUESTION }, { error: 'index is down' })]);
  expect(run).toMatchObject({ question: QUESTION, error: 'index is down' });
});

it('reads a stream as one call, from the log that ends it', () => {
  const ended = {
    ...chat(QUESTION, ANSWER),
    ...tokens(12, 5),
    request_data: { model: 'small' },
    'logfire.span_type': 'log',
    duration: 0.25,
  };
  const run = runOf([
    completion(chat(QUESTION), { at: [0, 50] }),
    logged(
      'streaming response from {request_data[model]!r} took {duration:.2f}s',
      "streaming response from 'small' took 0.25s",
      ended,
      { at: [300, 300], trace: 'another' },
    ),
  ]);
  expect(run).toMatchObject({ answer: ANSWER, durationMs: 250, usage: { inputTokens: 12, outputTokens: 5 } });
  expect(namesAndKinds(run)).toEqual(["llm streaming response from 'small'"]);
});

it('reads a stream that was recorded as its joined chunks', () => {
  const response_data = { combined_chunk_content: ANSWER, chunk_count: 4 };
  expect(runOf([completion({ 'logfire.span_type': 'log', response_data })]).answer).toBe(ANSWER);
});

it('keeps a call that failed before it had a reply', () => {
  expect(runOf([completion(chat(QUESTION), { error: 'overloaded' })]).error).toBe('overloaded');
});

const asked = { role: 'user', content: QUESTION };
const call = {
  role: 'assistant',
  tool_calls: [{ id: 'c1', type: 'function', function: { name: 'look_up', arguments: '{"topic": "swarms"}' } }],
};
const result = { role: 'tool', id: 'c1', content: SWARMS.content };
const replied = { role: 'assistant', content: ANSWER };
const asEvent = (message) => ({ 'event.name': `gen_ai.${message.role}.message`, ...message });

it.each([
  ['Responses API', (sent, reply) => ({ events: [...sent, reply].map(asEvent) })],
  [
    'Chat completion',
    (sent, reply) => ({ input: sent, output: [reply], request_data: { messages: [...sent, reply] } }),
  ],
])('reads the OpenAI Agents SDK on the %s', (api, content) => {
  const parent = 'Agent run: {name!r}';
  const model = (id: string, sent: object[], reply: object) =>
    logged(
      `${api} with {gen_ai.request.model!r}`,
      `${api} with 'small'`,
      { ...chat(), 'gen_ai.request.model': 'small', ...tokens(10, 2), ...content(sent, reply) },
      { id, parent },
    );
  const run = runOf([
    logged(parent, "Agent run: 'Keeper'", { name: 'Keeper' }),
    model('first', [asked], call),
    logged(
      'Function: {name}',
      'Function: look_up',
      { name: 'look_up', input: { topic: 'swarms' }, output: SWARMS.content },
      { parent },
    ),
    model('second', [asked, call, result], replied),
  ]);
  expect(run).toMatchObject({ question: QUESTION, answer: ANSWER, usage: { inputTokens: 20 } });
  expect(run.steps).toMatchObject([
    { name: "Agent run: 'Keeper'", kind: 'agent' },
    { kind: 'llm', toolCalls: [{ name: 'look_up' }] },
    { name: 'Function: look_up', toolName: 'look_up', toolArguments: { topic: 'swarms' }, output: SWARMS.content },
    { kind: 'llm', messages: [{ role: 'user' }, { role: 'assistant' }, { role: 'tool' }] },
  ]);
});
