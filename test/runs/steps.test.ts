import { describe, expect, it } from 'vitest';
import {
  ANSWER,
  agent,
  callFor,
  chat,
  HONEY,
  message,
  plain,
  QUESTION,
  retrieval,
  runOf,
  runsOf,
  SWARMS,
  span,
  tokens,
  tool,
} from './spans.js';

const HTTP = { 'http.request.method': 'POST', 'gen_ai.conversation.id': 'session', 'gen_ai.agent.name': 'keeper' };
const outline = ({ steps }) => steps.map(({ name, parentSpanId }) => (parentSpanId ? `${parentSpanId}/${name}` : name));

describe('the steps of a run', () => {
  it('leave out HTTP and database spans, though the run lasts as long as its request', () => {
    const run = runOf([
      span('POST', HTTP, { at: [0, 80] }),
      span('bot', agent(), { parent: 'POST', at: [10, 70] }),
      span('SELECT', { 'db.system.name': 'postgresql' }, { parent: 'bot', at: [10, 20] }),
      span('proxy', HTTP, { parent: 'bot', at: [20, 70] }),
      span('call', chat(QUESTION, ANSWER), { parent: 'proxy', at: [30, 60] }),
    ]);
    expect(outline(run)).toEqual(['bot', 'bot/call']);
    expect(run).toMatchObject({ question: QUESTION, answer: ANSWER, durationMs: 80, root: { spanId: 'POST' } });
  });

  it('are none where a trace has no GenAI work', () => {
    expect(
      runsOf([
        span('POST', HTTP),
        span('embed', { 'gen_ai.operation.name': 'embeddings' }),
        span('make', { 'gen_ai.operation.name': 'create_agent' }),
      ]),
    ).toEqual([]);
  });

  it('hold together where the root was never exported', () => {
    const lost = { parent: 'lost' };
    expect(
      runOf([span('find', retrieval(QUESTION, [SWARMS]), lost), span('call', chat(QUESTION, ANSWER), lost)]).answer,
    ).toBe(ANSWER);
  });

  it('are nested by time where no span has a parent', () => {
    const run = runOf([
      span('bot', agent(QUESTION, ANSWER), { at: [0, 50] }),
      span('call', chat(QUESTION, ANSWER), { at: [5, 45] }),
    ]);
    expect(outline(run)).toEqual(['bot', 'bot/call']);
  });

  it('follow the flow of data where they start in the same millisecond', () => {
    const run = runOf([
      span('a', chat(QUESTION, ANSWER), { at: [0, 0.1] }),
      span('b', retrieval(undefined, [SWARMS]), { at: [0, 0.2] }),
      span('c', retrieval(QUESTION, [SWARMS, HONEY]), { at: [0, 0.6] }),
    ]);
    expect([outline(run), run.answer]).toEqual([['c', 'b', 'a'], ANSWER]);
  });

  it("take a tool's arguments and result from the messages around it", () => {
    const result = { role: 'tool', parts: [{ type: 'tool_call_response', id: 'call', response: '41 kg' }] };
    const run = runOf([
      span('one', chat(QUESTION, callFor('weigh', { hive: 7 }))),
      span('weigh', tool('weigh')),
      span('two', chat([message('user', QUESTION), result], ANSWER)),
    ]);
    expect(run.steps[1]).toMatchObject({ toolArguments: { hive: 7 }, output: '41 kg' });
  });

  it('give the run its case, replica and parameters, whichever span has them', () => {
    const run = runOf([
      span('POST', { 'otel_eval.case.id': 7 }),
      span('find', { ...retrieval(QUESTION), 'otel_eval.param.topK': 2 }, { parent: 'POST' }),
      span('call', chat(QUESTION, ANSWER), { parent: 'POST' }),
      span('GET', { 'otel_eval.replica': '1', 'otel_eval.param.model': 'small' }, { parent: 'call' }),
    ]);
    expect(run).toMatchObject({ caseId: '7', replica: 1, parameters: { topK: 2, model: 'small' } });
  });
});

describe('tokens count once', () => {
  const call = chat(QUESTION, ANSWER, tokens(100, 20));
  const under = (parent: string) => ({ parent });

  it.each([
    [
      'three nested spans for one call',
      [
        span('a', call),
        span('b', chat(undefined, undefined, tokens(100, 20)), under('a')),
        span('c', call, under('b')),
      ],
      1,
    ],
    [
      'two instrumentations side by side',
      [span('a', call, { scope: 'x', at: [0, 9] }), span('b', call, { scope: 'y', at: [1, 8] })],
      1,
    ],
    ['two calls at once', [span('a', call, { at: [0, 9] }), span('b', call, { at: [1, 8] })], 2],
    [
      'a sum on the parent',
      [span('a', agent(QUESTION, ANSWER, tokens(200, 40))), span('b', call, under('a')), span('c', call, under('a'))],
      2,
    ],
    [
      'a sum over all turns on the parent',
      [span('a', agent(QUESTION, ANSWER, tokens(900, 90))), span('b', call, under('a'))],
      1,
    ],
    [
      'a call that only the parent counts',
      [span('a', agent(QUESTION, ANSWER, tokens(200, 40))), span('b', call, under('a')), span('c', chat(), under('a'))],
      2,
    ],
    [
      'a call within a tool within a call',
      [span('a', call), span('b', tool('ask'), under('a')), span('c', call, under('b'))],
      2,
    ],
    [
      'cached and reasoning tokens beside the totals',
      [span('a', { ...call, 'gen_ai.usage.cache_read.input_tokens': 80, 'gen_ai.usage.reasoning.output_tokens': 5 })],
      1,
    ],
  ])('with %s', (_, drafts, calls) => {
    const { usage, steps } = runOf(drafts);
    expect(usage).toEqual({ inputTokens: calls * 100, outputTokens: calls * 20 });
    expect(steps.filter(({ kind }) => kind === 'llm')).toHaveLength(calls);
  });
});

describe('errors', () => {
  it('end a run that gave no answer', () => {
    const events = [
      {
        name: 'exception',
        attributes: {
          'exception.type': 'Timeout',
          'exception.message': 'No replyTraceback (most recent call last): ...',
        },
      },
    ];
    const run = runOf([
      span('rewrite', chat(QUESTION, 'swarm season')),
      span('call', chat(QUESTION), { error: 'failed', events }),
    ]);
    expect(run).toMatchObject({ answer: null, error: 'Timeout: No reply', captureHint: undefined });
  });

  it('do not end a run that recovered', () => {
    const run = runOf([span('one', chat(QUESTION), { error: '429' }), span('two', chat(QUESTION, ANSWER))]);
    expect(run).toMatchObject({ answer: ANSWER, error: undefined, steps: [{ error: { message: '429' } }, {}] });
  });

  it('are not the exceptions by which a graph pauses', () => {
    expect(runOf([span('graph', plain(QUESTION, ANSWER), { error: 'GraphInterrupt()' })]).error).toBeUndefined();
  });
});

it.each([
  [chat(), 'OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT=SPAN_ONLY'],
  [
    { 'openinference.span.kind': 'LLM', 'input.value': '__REDACTED__', 'output.value': '__REDACTED__' },
    'OPENINFERENCE_HIDE_OUTPUTS',
  ],
  [{ ...chat(), 'llm.request.type': 'chat' }, 'TRACELOOP_TRACE_CONTENT=true'],
  [
    { 'gcp.vertex.agent.llm_request': {}, 'gcp.vertex.agent.llm_response': {} },
    'ADK_CAPTURE_MESSAGE_CONTENT_IN_SPANS=true',
  ],
  [{ 'langsmith.span.kind': 'llm', 'gen_ai.prompt': {}, 'gen_ai.completion': {} }, 'LANGSMITH_HIDE_OUTPUTS'],
  [{ agent_name: 'keeper', model_name: 'm' }, 'include_content=True'],
])('with no content in %j, the run has its latency and names %s', (attributes, hint) => {
  expect(runOf([span('call', attributes)])).toMatchObject({
    question: null,
    answer: null,
    durationMs: 9,
    captureHint: expect.stringContaining(hint),
  });
});

it.each(['_OTHER', 'unknown'])('an error of the type %s is told by its message alone', (type) => {
  const run = runOf([span('model', chat(QUESTION, undefined, { 'error.type': type }), { error: 'overloaded' })]);
  expect(run.error).toBe('overloaded');
});
