import type { Message, MessageCreateParamsNonStreaming } from '@anthropic-ai/sdk/resources/messages';
import { withoutBounds } from './json-schema.js';
import { type ModelReply, type ModelRequest, NO_TIMEOUT_MS, type Provider } from './provider.js';
import { connectionFailure, messageIn, responseFailure, strangeResponse } from './request-failure.js';

export const anthropic: Provider = {
  keyVariables: ['ANTHROPIC_API_KEY'],
  baseUrlVariables: ['ANTHROPIC_BASE_URL'],
  // No temperature: the SDK's request has no such field.
  extras: [
    ['schema', /output[_ ](config|format)|schema|structured output|grammar/i],
    ['prompt-cache', /cache_control/],
  ],
  async connect({ model, baseUrl, apiKey }) {
    const { Anthropic, APIError } = await import('@anthropic-ai/sdk');
    const client = new Anthropic({
      baseURL: baseUrl,
      apiKey: apiKey ?? 'none',
      maxRetries: 0,
      timeout: NO_TIMEOUT_MS,
      logLevel: 'off',
      // Inside a traced app, the judge's calls would be taken for the chatbot's.
      openTelemetry: false,
    });
    return async (request, signal) => {
      const message = await client.messages.create(bodyOf(request, model), { signal }).catch((error: unknown) => {
        if (!(error instanceof APIError) || error.status === undefined) throw connectionFailure(error);
        throw responseFailure({
          status: error.status,
          message: messageIn(error.error ?? error.message),
          details: error.error,
          header: (name) => error.headers?.get(name),
        });
      });
      return replyOf(message);
    };
  },
};

function bodyOf(request: ModelRequest, model: string): MessageCreateParamsNonStreaming {
  const { system, schema, without } = request;
  const body: MessageCreateParamsNonStreaming = {
    model,
    max_tokens: request.maxTokens,
    system: without?.has('prompt-cache')
      ? system
      : [{ type: 'text', text: system, cache_control: { type: 'ephemeral' } }],
    messages: request.messages.map(({ role, text }) => ({ role, content: text })),
  };
  if (schema && !without?.has('schema')) {
    body.output_config = { format: { type: 'json_schema', schema: withoutBounds(schema.json) } };
  }
  return body;
}

const ENDINGS = new Map<unknown, ModelReply['ending']>([
  ['max_tokens', 'cut'],
  ['model_context_window_exceeded', 'cut'],
  ['refusal', 'refused'],
]);

function replyOf(message: Partial<Message> | undefined): ModelReply {
  if (!Array.isArray(message?.content)) throw strangeResponse();
  const { content, usage, stop_reason: reason } = message;
  const cached = (usage?.cache_creation_input_tokens ?? 0) + (usage?.cache_read_input_tokens ?? 0);
  return {
    text: content.map((block) => (block.type === 'text' ? block.text : '')).join(''),
    ending: ENDINGS.get(reason) ?? 'complete',
    usage: usage && { inputTokens: usage.input_tokens + cached, outputTokens: usage.output_tokens },
  };
}
