/** How each provider's API reads a request, and words a reply or an error. */

export type ProviderName = 'openai' | 'anthropic' | 'gemini' | 'bedrock';
export type Ending = 'complete' | 'cut' | 'refused';
export type ErrorName =
  | 'wrong-key'
  | 'unknown-model'
  | 'no-quota'
  | 'rate-limit'
  | 'server-error'
  | 'overloaded'
  | 'too-long'
  | 'no-temperature'
  | 'no-schema'
  | 'cap-too-high';

// biome-ignore lint/suspicious/noExplicitAny: a request's body, which tests read freely
export type Json = any;

export interface Asked {
  system: string;
  messages: { role: string; text: string }[];
  /** The schema that constrains the output, where one was sent. */
  constraint?: { name?: string; schema: Json };
  maxTokens?: number;
  temperature?: number;
}

export interface Written {
  text: string;
  thinking?: string;
  ending: Ending;
  inputTokens: number;
  outputTokens: number;
}

export interface HttpReply {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

interface WireFormat {
  read(body: Json): Asked;
  write(reply: Written): unknown;
  errors: Record<ErrorName, HttpReply>;
}

const textOf = (content: Json): string =>
  typeof content === 'string' ? content : (content ?? []).map((block: Json) => block.text).join('');
const messagesOf = (messages: Json[]) => messages.map(({ role, content }) => ({ role, text: textOf(content) }));

const openaiError = (status: number, code: string | null, message: string): HttpReply => ({
  status,
  body: { error: { message, type: status >= 500 ? 'server_error' : 'invalid_request_error', param: null, code } },
});

const openai: WireFormat = {
  read: (body) => ({
    system: body.messages.find(({ role }: Json) => role === 'system')?.content ?? '',
    messages: messagesOf(body.messages.filter(({ role }: Json) => role !== 'system')),
    constraint: body.response_format?.json_schema,
    maxTokens: body.max_completion_tokens ?? body.max_tokens,
    temperature: body.temperature,
  }),
  write: ({ text, thinking, ending, inputTokens, outputTokens }) => ({
    id: 'chatcmpl-1',
    object: 'chat.completion',
    choices: [
      {
        index: 0,
        message: {
          role: 'assistant',
          content: ending === 'refused' ? null : text,
          refusal: ending === 'refused' ? text : null,
          reasoning_content: thinking,
        },
        finish_reason: ending === 'cut' ? 'length' : 'stop',
      },
    ],
    usage: { prompt_tokens: inputTokens, completion_tokens: outputTokens, total_tokens: inputTokens + outputTokens },
  }),
  errors: {
    'wrong-key': openaiError(401, 'invalid_api_key', 'Incorrect API key provided.'),
    'unknown-model': openaiError(404, 'model_not_found', 'The model does not exist.'),
    'no-quota': openaiError(429, 'insufficient_quota', 'You exceeded your current quota.'),
    'rate-limit': openaiError(429, 'rate_limit_exceeded', 'Rate limit reached on requests per min (RPM).'),
    'server-error': openaiError(500, null, 'The server had an error.'),
    overloaded: openaiError(529, null, 'Overloaded'),
    'too-long': openaiError(400, 'context_length_exceeded', "This model's maximum context length is 8192 tokens."),
    'no-temperature': openaiError(400, 'unsupported_value', "Unsupported value: 'temperature' does not support 0."),
    'no-schema': openaiError(400, null, "'response_format' of type 'json_schema' is not supported with this model."),
    'cap-too-high': openaiError(400, 'invalid_value', 'max_tokens is too large. This model supports at most 2048.'),
  },
};

const geminiError = (code: number, status: string, message: string, details?: object[]): HttpReply => ({
  status: code,
  body: [{ error: { code, message, status, details } }],
});
const geminiQuota = (quotaId: string) =>
  geminiError(429, 'RESOURCE_EXHAUSTED', 'You exceeded your current quota.', [
    { '@type': 'type.googleapis.com/google.rpc.QuotaFailure', violations: [{ quotaId }] },
  ]);

const gemini: WireFormat = {
  read: openai.read,
  write: (reply) =>
    reply.ending === 'refused'
      ? { choices: [{ index: 0, finish_reason: 'content_filter: PROHIBITED_CONTENT' }], usage: { prompt_tokens: 9 } }
      : openai.write({
          ...reply,
          thinking: undefined,
          text: reply.thinking ? `<thought>${reply.thinking}</thought>${reply.text}` : reply.text,
        }),
  errors: {
    'wrong-key': geminiError(400, 'INVALID_ARGUMENT', 'API key not valid.'),
    'unknown-model': geminiError(404, 'NOT_FOUND', 'models/judge is not found.'),
    'no-quota': geminiQuota('GenerateRequestsPerDayPerProjectPerModel-FreeTier'),
    'rate-limit': geminiQuota('GenerateRequestsPerMinutePerProjectPerModel-FreeTier'),
    'server-error': geminiError(500, 'INTERNAL', 'An internal error has occurred.'),
    overloaded: geminiError(503, 'UNAVAILABLE', 'The model is overloaded.'),
    'too-long': geminiError(
      400,
      'INVALID_ARGUMENT',
      'The input token count (9000) exceeds the maximum number of tokens allowed (8192).',
    ),
    'no-temperature': geminiError(400, 'INVALID_ARGUMENT', 'Unknown name "temperature": Cannot find field.'),
    'no-schema': geminiError(400, 'INVALID_ARGUMENT', "Invalid value at 'generation_config.response_schema'."),
    'cap-too-high': geminiError(400, 'INVALID_ARGUMENT', 'The supported range of maxOutputTokens is from 1 to 2049.'),
  },
};

const anthropicError = (status: number, type: string, message: string): HttpReply => ({
  status,
  body: { type: 'error', error: { type, message } },
});
const invalid = (message: string) => anthropicError(400, 'invalid_request_error', message);

const anthropic: WireFormat = {
  read: (body) => ({
    system: textOf(body.system),
    messages: messagesOf(body.messages),
    constraint: body.output_config?.format,
    maxTokens: body.max_tokens,
    temperature: body.temperature,
  }),
  write: ({ text, thinking, ending, inputTokens, outputTokens }) => ({
    id: 'msg_1',
    type: 'message',
    role: 'assistant',
    content: [...(thinking ? [{ type: 'thinking', thinking, signature: 's' }] : []), { type: 'text', text }],
    stop_reason: { complete: 'end_turn', cut: 'max_tokens', refused: 'refusal' }[ending],
    usage: { input_tokens: inputTokens - 1, cache_read_input_tokens: 1, output_tokens: outputTokens },
  }),
  errors: {
    'wrong-key': anthropicError(401, 'authentication_error', 'invalid x-api-key'),
    'unknown-model': anthropicError(404, 'not_found_error', 'model: judge'),
    'no-quota': invalid('Your credit balance is too low.'),
    'rate-limit': anthropicError(429, 'rate_limit_error', 'This request would exceed your rate limit.'),
    'server-error': anthropicError(500, 'api_error', 'Internal server error'),
    overloaded: anthropicError(529, 'overloaded_error', 'Overloaded'),
    'too-long': invalid('prompt is too long: 9000 tokens > 8192 maximum'),
    'no-temperature': invalid('`temperature` is deprecated for this model.'),
    'no-schema': invalid('output_config.format: Extra inputs are not permitted'),
    'cap-too-high': invalid('max_tokens: 4096 > 2048, which is the maximum allowed number of output tokens'),
  },
};

const bedrockError = (status: number, type: string, message: string): HttpReply => ({
  status,
  body: { message },
  headers: { 'x-amzn-errortype': `${type}Exception` },
});

const bedrock: WireFormat = {
  read(body) {
    const format = body.outputConfig?.textFormat.structure.jsonSchema;
    return {
      system: textOf(body.system),
      messages: messagesOf(body.messages),
      constraint: format && { name: format.name, schema: JSON.parse(format.schema) },
      maxTokens: body.inferenceConfig?.maxTokens,
      temperature: body.inferenceConfig?.temperature,
    };
  },
  write: ({ text, thinking, ending, inputTokens, outputTokens }) => ({
    output: {
      message: {
        role: 'assistant',
        content: [...(thinking ? [{ reasoningContent: { reasoningText: { text: thinking } } }] : []), { text }],
      },
    },
    stopReason: { complete: 'end_turn', cut: 'max_tokens', refused: 'content_filtered' }[ending],
    usage: { inputTokens, outputTokens, totalTokens: inputTokens + outputTokens },
    metrics: { latencyMs: 1 },
  }),
  errors: {
    'wrong-key': bedrockError(403, 'UnrecognizedClient', 'The security token included in the request is invalid.'),
    'unknown-model': bedrockError(400, 'Validation', 'The provided model identifier is invalid.'),
    'no-quota': bedrockError(429, 'Throttling', 'Too many tokens per day.'),
    'rate-limit': bedrockError(429, 'Throttling', 'Too many requests.'),
    'server-error': bedrockError(500, 'InternalServer', 'An internal server error occurred.'),
    overloaded: bedrockError(503, 'ServiceUnavailable', 'The service is not available.'),
    'too-long': bedrockError(400, 'Validation', 'Input is too long for requested model.'),
    'no-temperature': bedrockError(400, 'Validation', "This model doesn't support the temperature field."),
    'no-schema': bedrockError(400, 'Validation', "This model doesn't support the outputConfig field."),
    'cap-too-high': bedrockError(
      400,
      'Validation',
      'The maximum tokens you requested exceeds the model limit of 2048.',
    ),
  },
};

export const wireFormats: Record<ProviderName, WireFormat> = { openai, anthropic, gemini, bedrock };
