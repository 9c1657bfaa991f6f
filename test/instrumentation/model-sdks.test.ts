import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';
import { expect, test } from 'vitest';
import { step } from '../../instrumentation/index.js';
import { jsonOf, recordSpans, replyOf } from '../support/tracing.js';

const answering = (response: () => Response) => ({
  apiKey: 'dummy',
  baseURL: 'http://127.0.0.1:1',
  fetch: async () => response(),
});
const events = (list) => () =>
  new Response(
    list.map((event) => `${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`).join(''),
  );
const request = { model: 'small', messages: [{ role: 'user' as const, content: 'When is high tide?' }] };
const call = { type: 'tool_call', id: 'c1', name: 'tide', arguments: { port: 'Oban' } };
const counted = { 'gen_ai.usage.input_tokens': 9, 'gen_ai.usage.output_tokens': 4, 'gen_ai.response.model': 'small-1' };

test("an OpenAI call gives model, messages and tokens, and keeps its promise's methods", async () => {
  const spans = recordSpans();
  const toolCall = { id: 'c1', type: 'function', function: { name: 'tide', arguments: '{"port":"Oban"}' } };
  const client = new OpenAI(
    answering(() =>
      Response.json({
        id: 'r1',
        model: 'small-1',
        choices: [
          { message: { role: 'assistant', content: null, tool_calls: [toolCall] }, finish_reason: 'tool_calls' },
        ],
        usage: { prompt_tokens: 9, completion_tokens: 4 },
      }),
    ),
  );
  const chat = step('chat', { kind: 'llm' }, (body: typeof request) => client.chat.completions.create(body));
  const { response } = await step('outer', chat)(request).withResponse();
  expect(response.status).toBe(200);
  expect(spans[0].attributes).toMatchObject({
    ...counted,
    'gen_ai.request.model': 'small',
    'gen_ai.response.id': 'r1',
  });
  expect(jsonOf(spans[0], 'gen_ai.input.messages')[0].parts[0].content).toBe('When is high tide?');
  expect(replyOf(spans[0])).toEqual([call]);
  expect(spans[1].attributes).not.toHaveProperty(['gen_ai.usage.input_tokens']);
});

test('an OpenAI stream is put together, and stays an OpenAI stream', async () => {
  const spans = recordSpans();
  const delta = (delta) => ({ id: 'r1', model: 'small-1', choices: [{ delta }] });
  const client = new OpenAI(
    answering(
      events([
        delta({ role: 'assistant', content: 'Let me ' }),
        delta({ content: 'look.' }),
        delta({ tool_calls: [{ index: 0, id: 'c1', function: { name: 'tide', arguments: '{"port":' } }] }),
        delta({ tool_calls: [{ index: 0, function: { arguments: '"Oban"}' } }] }),
        { choices: [], usage: { prompt_tokens: 9, completion_tokens: 4 } },
      ]),
    ),
  );
  const stream = await step('chat', { kind: 'llm' }, () =>
    client.chat.completions.create({ ...request, stream: true }),
  )();
  expect(stream.controller).toBeInstanceOf(AbortController);
  await new Response(stream.toReadableStream()).text();
  expect(spans[0].attributes).toMatchObject(counted);
  expect(replyOf(spans[0])).toEqual([{ type: 'text', content: 'Let me look.' }, call]);
});

test("a reply of OpenAI's Responses API is read", async () => {
  const spans = recordSpans();
  const output = [{ type: 'message', role: 'assistant', content: [{ type: 'output_text', text: 'Six.' }] }];
  const usage = { input_tokens: 9, output_tokens: 4 };
  const client = new OpenAI(answering(() => Response.json({ object: 'response', model: 'small-1', output, usage })));
  await step('chat', { kind: 'llm' }, (body) => client.responses.create(body))({
    instructions: 'Be brief.',
    input: 'Tide?',
  });
  expect(spans[0].attributes).toMatchObject(counted);
  expect(jsonOf(spans[0], 'gen_ai.system_instructions')).toEqual([{ type: 'text', content: 'Be brief.' }]);
  expect(replyOf(spans[0])).toEqual([{ type: 'text', content: 'Six.' }]);
});

// Anthropic's SDK emits a span of its own, which ends before the step's.
const message = { id: 'r1', type: 'message', role: 'assistant', model: 'small-1' };

test("Anthropic's cached tokens count as input", async () => {
  const spans = recordSpans();
  const content = [{ type: 'tool_use', id: 'c1', name: 'tide', input: { port: 'Oban' } }];
  const usage = { input_tokens: 2, cache_read_input_tokens: 7, output_tokens: 4 };
  const client = new Anthropic(answering(() => Response.json({ ...message, content, usage })));
  await step('chat', { kind: 'llm' }, () => client.messages.create({ ...request, max_tokens: 9 }))();
  expect(spans.at(-1).attributes).toMatchObject(counted);
  expect(replyOf(spans.at(-1))).toEqual([call]);
});

test('an Anthropic stream is put together', async () => {
  const spans = recordSpans();
  const client = new Anthropic(
    answering(
      events([
        { type: 'message_start', message: { ...message, content: [], usage: { input_tokens: 9, output_tokens: 1 } } },
        { type: 'content_block_delta', index: 0, delta: { type: 'text_delta', text: 'Looking.' } },
        { type: 'content_block_start', index: 1, content_block: { type: 'tool_use', id: 'c1', name: 'tide' } },
        { type: 'content_block_delta', index: 1, delta: { type: 'input_json_delta', partial_json: '{"port":"Oban"}' } },
        { type: 'message_delta', delta: { stop_reason: 'tool_use' }, usage: { output_tokens: 4 } },
      ]),
    ),
  );
  const chat = step('chat', { kind: 'llm' }, () => client.messages.create({ ...request, max_tokens: 9, stream: true }));
  for await (const _event of await chat());
  expect(spans.at(-1).attributes).toMatchObject(counted);
  expect(replyOf(spans.at(-1))).toEqual([{ type: 'text', content: 'Looking.' }, call]);
});

test('a client among the arguments does not put its key in the trace', () => {
  const spans = recordSpans();
  step('chat', (..._args) => {})(new OpenAI({ apiKey: 'dummy-key-123', baseURL: 'http://127.0.0.1:1' }), 'Tide today?');
  expect(spans[0].attributes['otel_eval.input']).toContain('127.0.0.1');
  expect(JSON.stringify(spans[0].attributes)).not.toContain('dummy-key-123');
});
