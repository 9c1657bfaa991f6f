import { describe, expect, it } from 'vitest';
import { decodeNotingCuts } from '../../evaluator/runs/content/decode.js';
import { ANSWER, chat, message, QUESTION, retrieval, runOf, SWARMS, span, WINTER } from './spans.js';

const call = (input: unknown, output: unknown) =>
  runOf([span('call', { 'openinference.span.kind': 'LLM', 'input.value': input, 'output.value': output })]);
const constructed = (name: string, kwargs: object) => ({ lc: 1, type: 'constructor', id: ['langchain', name], kwargs });
const args = { hive: 7 };

it.each([
  [
    'OpenAI chat',
    {
      messages: [
        { role: 'developer', content: 'Be brief.' },
        { role: 'user', content: QUESTION },
        { role: 'assistant', content: null, tool_calls: [{ function: { name: 'look', arguments: '{"hive":7}' } }] },
        { role: 'tool', content: 'full' },
      ],
    },
    { choices: [{ message: { content: ANSWER } }] },
  ],
  [
    'OpenAI Responses',
    {
      instructions: 'Be brief.',
      input: [
        { role: 'user', content: [{ type: 'input_text', text: QUESTION }] },
        { type: 'reasoning' },
        { type: 'function_call', name: 'look', arguments: '{"hive":7}' },
        { type: 'function_call_output', output: 'full' },
      ],
    },
    { output: [{ type: 'message', role: 'assistant', content: [{ type: 'output_text', text: ANSWER }] }] },
  ],
  [
    'Anthropic',
    {
      system: [{ type: 'text', text: 'Be brief.' }],
      messages: [
        { role: 'user', content: QUESTION },
        { role: 'assistant', content: [{ type: 'tool_use', name: 'look', input: args }] },
        { role: 'user', content: [{ type: 'tool_result', content: [{ type: 'text', text: 'full' }] }] },
      ],
    },
    {
      role: 'assistant',
      content: [
        { type: 'thinking', thinking: 'Hm.' },
        { type: 'text', text: ANSWER },
      ],
    },
  ],
  [
    'Gemini',
    {
      systemInstruction: { parts: [{ text: 'Be brief.' }] },
      contents: [
        { role: 'user', parts: [{ text: QUESTION }] },
        { role: 'model', parts: [{ functionCall: { name: 'look', args } }] },
        { role: 'user', parts: [{ functionResponse: { name: 'look', response: { result: 'full' } } }] },
      ],
    },
    { candidates: [{ content: { role: 'model', parts: [{ text: ANSWER }] } }] },
  ],
  [
    'Bedrock',
    {
      system: [{ text: 'Be brief.' }],
      messages: [
        { role: 'user', content: [{ text: QUESTION }] },
        { role: 'assistant', content: [{ toolUse: { name: 'look', input: args } }] },
        { role: 'user', content: [{ toolResult: { content: [{ text: 'full' }] } }] },
      ],
    },
    { output: { message: { role: 'assistant', content: [{ text: ANSWER }] } } },
  ],
  [
    'LangChain',
    {
      messages: [
        [
          constructed('SystemMessage', { content: 'Be brief.' }),
          constructed('HumanMessage', { content: QUESTION }),
          constructed('AIMessage', { content: '', tool_calls: [{ name: 'look', args }] }),
          constructed('ToolMessage', { content: 'full' }),
        ],
      ],
    },
    { generations: [[{ message: constructed('AIMessage', { content: ANSWER }) }]] },
  ],
  [
    'Python reprs',
    `[SystemMessage(content='Be brief.'), HumanMessage(content="${QUESTION}", id=None), AIMessage(content='', tool_calls=[{'name': 'look', 'args': {'hive': 7}}]), ChatMessage(role=<MessageRole.TOOL: 'tool'>, content='full')]`,
    `content='${ANSWER}' additional_kwargs={} usage_metadata={'input_tokens': 3}`,
  ],
])('reads a conversation with a tool call in the shape of %s', (_, input, output) => {
  expect(call(input, output)).toMatchObject({
    question: QUESTION,
    answer: ANSWER,
    steps: [
      {
        messages: [
          { role: 'system', text: 'Be brief.' },
          { role: 'user', text: QUESTION },
          { role: 'assistant', toolCalls: [{ name: 'look', arguments: args }] },
          { role: 'tool', text: 'full' },
        ],
      },
    ],
  });
});

it('reads JSON in JSON', () => {
  const twice = (value: unknown) => JSON.stringify(JSON.stringify(value));
  expect(
    call(twice([{ role: 'user', content: QUESTION }]), twice({ role: 'assistant', content: ANSWER })),
  ).toMatchObject({ question: QUESTION, answer: ANSWER });
});

it('joins the chunks of a stream', () => {
  const chunks = ['Bees swarm ', 'in May.'].map((content) => ({ choices: [{ delta: { content } }] }));
  expect(call(QUESTION, chunks).answer).toBe(ANSWER);
});

it.each([
  '[1] Bees swarm in May.',
  '[Swarms](swarms.md) says May.',
  '"May", says the guide.',
  '{month} is the time',
  'x="5" is the attribute',
  "['a'] is a list",
  '3.10',
])('leaves the text %s as it is', (text) => {
  expect(call(QUESTION, text).answer).toBe(text);
});

describe('content that is cut off', () => {
  const messages = JSON.stringify([message('user', QUESTION), message('assistant', 'It’s "May".\n')]);

  it('is read and noted wherever the cut falls', () => {
    for (let length = 4; length < messages.length; length++) {
      expect(decodeNotingCuts(messages.slice(0, length)), `at ${length}`).toMatchObject({
        cut: true,
        value: expect.any(Array),
      });
    }
  });

  it('keeps what can be read, and marks the step', () => {
    const replies = JSON.stringify([message('assistant', ANSWER)]);
    const documents = JSON.stringify([SWARMS, WINTER]);
    const run = runOf([
      span('find', {
        ...retrieval(QUESTION),
        'gen_ai.retrieval.documents': documents.slice(0, documents.indexOf('18 kg')),
      }),
      span('call', { ...chat(QUESTION), 'gen_ai.output.messages': replies.slice(0, replies.indexOf(' May')) }),
    ]);
    expect(run.answer).toBe('Bees swarm in');
    expect(run.steps).toMatchObject([
      { truncated: true, documents: [{ text: SWARMS.content }, { text: 'A colony needs ' }] },
      { truncated: true },
    ]);
  });

  it('does not pass an earlier question off as the last', () => {
    const run = runOf([span('call', { ...chat(undefined, ANSWER), 'gen_ai.input.messages': messages.slice(0, -12) })]);
    expect(run.question).toBeNull();
  });

  it('is noticed in plain text that stops at a usual limit', () => {
    expect(call('word '.repeat(500).slice(0, 2048), ANSWER).steps[0].truncated).toBe(true);
    expect(call('word '.repeat(500), ANSWER).steps[0].truncated).toBeUndefined();
  });
});
