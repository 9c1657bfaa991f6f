import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface ModelRequest {
  /** The names of the tools on offer. */
  tools: string[];
  /** The conversation holds the result of a tool, and nothing from the user after it. */
  afterTool: boolean;
  /** The last thing that the user said. */
  asked: string;
}

export type ModelReply = { text: string } | { tool: string; arguments: object } | { status: number; error: string };

/** What every reply claims to have cost. The totals include the cached and the reasoning tokens. */
export const TOKENS = { input: 120, cached: 80, output: 30, reasoning: 10 };

/** Stands in for a hosted model on loopback. It speaks OpenAI's chat (streamed too), Responses and embeddings APIs. */
export async function startModelServer(reply: (request: ModelRequest) => ModelReply) {
  let count = 0;
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const send = (status: number, value: object) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
    if (request.url?.endsWith('/embeddings')) return send(200, embeddings(body));
    const answer = reply(modelRequest(body));
    count += 1;
    if ('status' in answer) return send(answer.status, { error: { message: answer.error } });
    if (request.url?.endsWith('/responses')) return send(200, responsesReply(body.model, answer, count));
    if (!body.stream) return send(200, completion(body.model, answer, count));
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    for (const chunk of chunks(completion(body.model, answer, count)))
      response.write(`data: ${JSON.stringify(chunk)}\n\n`);
    response.end('data: [DONE]\n\n');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

function modelRequest({ messages, input, tools = [] }): ModelRequest {
  const items = messages ?? (typeof input === 'string' ? [{ role: 'user', content: input }] : input);
  const content = items.findLast(({ role }) => role === 'user')?.content ?? '';
  return {
    tools: tools.map((tool) => tool.function?.name ?? tool.name),
    afterTool: items.at(-1).role === 'tool' || items.at(-1).type === 'function_call_output',
    asked: typeof content === 'string' ? content : content.map(({ text }) => text).join(''),
  };
}

function completion(model, answer, count) {
  const call = {
    index: 0,
    id: `call_${count}`,
    type: 'function',
    function: { name: answer.tool, arguments: JSON.stringify(answer.arguments) },
  };
  const message = answer.tool ? { content: null, tool_calls: [call] } : { content: answer.text };
  return {
    id: `chatcmpl-${count}`,
    object: 'chat.completion',
    created: 1_760_000_000,
    model,
    choices: [
      { index: 0, message: { role: 'assistant', ...message }, finish_reason: answer.tool ? 'tool_calls' : 'stop' },
    ],
    usage: {
      prompt_tokens: TOKENS.input,
      completion_tokens: TOKENS.output,
      total_tokens: TOKENS.input + TOKENS.output,
      prompt_tokens_details: { cached_tokens: TOKENS.cached },
      completion_tokens_details: { reasoning_tokens: TOKENS.reasoning },
    },
  };
}

function chunks({ choices: [{ message, finish_reason }], usage, ...head }) {
  const chunk = (delta, finish = null) => ({
    ...head,
    object: 'chat.completion.chunk',
    choices: [{ index: 0, delta, finish_reason: finish }],
  });
  const deltas = message.content?.split(/(?<= )/).map((content) => ({ content })) ?? [
    { tool_calls: message.tool_calls },
  ];
  return [
    chunk({ role: 'assistant' }),
    ...deltas.map((delta) => chunk(delta)),
    chunk({}, finish_reason),
    { ...chunk({}), choices: [], usage },
  ];
}

function responsesReply(model, answer, count) {
  const item = answer.tool
    ? {
        type: 'function_call',
        call_id: `call_${count}`,
        name: answer.tool,
        arguments: JSON.stringify(answer.arguments),
      }
    : { type: 'message', role: 'assistant', content: [{ type: 'output_text', text: answer.text, annotations: [] }] };
  return {
    id: `resp_${count}`,
    object: 'response',
    created_at: 1_760_000_000,
    status: 'completed',
    model,
    output: [{ id: `item_${count}`, status: 'completed', ...item }],
    usage: {
      input_tokens: TOKENS.input,
      output_tokens: TOKENS.output,
      total_tokens: TOKENS.input + TOKENS.output,
      input_tokens_details: { cached_tokens: TOKENS.cached },
      output_tokens_details: { reasoning_tokens: TOKENS.reasoning },
    },
  };
}

function embeddings({ model, input, encoding_format }) {
  const vector = new Float32Array([0.25, -0.5, 0.75]);
  const embedding = encoding_format === 'base64' ? Buffer.from(vector.buffer).toString('base64') : [...vector];
  const data = [input].flat().map((_, index) => ({ object: 'embedding', index, embedding }));
  return { object: 'list', model, data, usage: { prompt_tokens: 4, total_tokens: 4 } };
}
