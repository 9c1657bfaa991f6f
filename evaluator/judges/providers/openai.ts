import type { ChatCompletion, ChatCompletionCreateParamsNonStreaming } from 'openai/resources/chat/completions';
import { openClient } from './openai-client.js';
import { connectEmbeddings } from './openai-embeddings.js';
import {
  type Connection,
  type ModelReply,
  type ModelRequest,
  messagesOf,
  type Provider,
  type Send,
} from './provider.js';
import { messageIn, responseFailure, strangeResponse } from './request-failure.js';

export const openai: Provider = {
  keyVariables: ['OPENAI_API_KEY'],
  baseUrlVariables: ['OPENAI_BASE_URL'],
  extras: [
    ['temperature', /temperature/i],
    ['cap', /max_completion_tokens/],
    ['legacy-cap', /max_tokens/],
    ['schema', /response_?format|schema|structured output|grammar/i],
    ['json-mode', /response_?format|json[ _](object|mode)/i],
    ['system', /\bsystem\b|developer instruction|roles must alternate/i],
  ],
  connect: connectChatCompletions,
  connectEmbeddings,
};

export async function connectChatCompletions(connection: Connection, { otherProvider = false } = {}): Promise<Send> {
  const { client, fail } = await openClient(connection, { otherProvider });
  return async (request, signal) =>
    replyOf(await client.chat.completions.create(bodyOf(request, connection.model), { signal }).catch(fail));
}

function bodyOf(request: ModelRequest, model: string): ChatCompletionCreateParamsNonStreaming {
  const { schema, maxTokens, without = new Set() } = request;
  const body: ChatCompletionCreateParamsNonStreaming = {
    model,
    messages: messagesOf(request).map(({ role, text }) => ({ role, content: text })),
  };
  if (!without.has('system')) body.messages.unshift({ role: 'system', content: request.system });
  if (!without.has('temperature')) body.temperature = 0;
  if (!without.has('cap')) body.max_completion_tokens = maxTokens;
  else if (!without.has('legacy-cap')) body.max_tokens = maxTokens;
  if (schema && !without.has('schema')) {
    body.response_format = {
      type: 'json_schema',
      json_schema: { name: schema.name, schema: schema.json, strict: true },
    };
  } else if (schema && !without.has('json-mode')) {
    body.response_format = { type: 'json_object' };
  }
  return body;
}

/** OpenRouter reports a failure upstream in a response with status 200. */
function replyOf(completion: (Partial<ChatCompletion> & { error?: { code?: unknown } }) | undefined): ModelReply {
  const choice = completion?.choices?.[0];
  if (!choice && completion?.error) {
    const status = Number(completion.error.code) || 502;
    throw responseFailure({ status, message: messageIn(completion), details: completion, header: () => undefined });
  }
  if (!choice) throw strangeResponse();
  const { message, finish_reason: reason } = choice;
  const refused = Boolean(message?.refusal) || String(reason).startsWith('content_filter');
  const { prompt_tokens: input = 0, completion_tokens: output = 0, total_tokens: total = 0 } = completion?.usage ?? {};
  return {
    text: message?.refusal || textOf(message?.content),
    ending: refused ? 'refused' : reason === 'length' ? 'cut' : 'complete',
    // Gemini counts thinking in the total alone, and bills it as output.
    usage: completion?.usage ? { inputTokens: input, outputTokens: Math.max(output, total - input) } : undefined,
  };
}

/** Some compatible servers send a list of parts, thinking among them. */
function textOf(content: string | { type: string; text?: string }[] | null | undefined): string {
  if (!Array.isArray(content)) return typeof content === 'string' ? content : '';
  return content.map((part) => (part.type === 'text' ? part.text : '')).join('');
}
