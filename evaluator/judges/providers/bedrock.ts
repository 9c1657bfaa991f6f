import type { ConverseCommandInput, ConverseCommandOutput } from '@aws-sdk/client-bedrock-runtime';
import { InputError, messageOf } from '../../errors/input-error.js';
import { loadOptionalPeer } from '../../errors/optional-peer.js';
import { withoutBounds } from './json-schema.js';
import { type ModelReply, type ModelRequest, messagesOf, type Provider } from './provider.js';
import { connectionFailure, RequestFailure, responseFailure, strangeResponse } from './request-failure.js';

export const bedrock: Provider = {
  keyVariables: ['AWS_BEARER_TOKEN_BEDROCK'],
  baseUrlVariables: ['AWS_ENDPOINT_URL_BEDROCK_RUNTIME', 'AWS_ENDPOINT_URL'],
  credentialVariables: ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'],
  extras: [
    ['temperature', /temperature/i],
    ['cap', /max_?tokens/i],
    ['schema', /output_?config|text_?format|schema|structured output|grammar/i],
    ['system', /\bsystem\b/i],
  ],
  async connect({ model, baseUrl, apiKey, region }) {
    const { BedrockRuntimeClient, ConverseCommand } = await loadOptionalPeer(
      '@aws-sdk/client-bedrock-runtime',
      'A Bedrock judge',
      () => import('@aws-sdk/client-bedrock-runtime'),
    );
    // Or every scoring on Node 20 would open with the SDK's notice about its future versions.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const client = new BedrockRuntimeClient({
      ...(region && { region }),
      ...(baseUrl && { endpoint: baseUrl }),
      ...(apiKey && { token: { token: apiKey }, authSchemePreference: ['httpBearerAuth'] }),
      maxAttempts: 1,
      requestHandler: { handle: sendByFetch },
    });
    await client.config.region().catch(() => {
      throw new InputError('A Bedrock judge needs a region. Set AWS_REGION, or judge.region in the configuration.');
    });
    return async (request, abortSignal) => {
      const output = await client.send(new ConverseCommand(inputOf(request, model)), { abortSignal }).catch((error) => {
        throw failureOf(error);
      });
      return replyOf(output);
    };
  },
};

interface SignedRequest {
  protocol: string;
  hostname: string;
  port?: number;
  path: string;
  method: string;
  headers: Record<string, string>;
  body: string | Uint8Array<ArrayBuffer>;
}

/** The SDK's own handler speaks only HTTP/2, which many gateways do not, and connects anew for each request. */
async function sendByFetch(
  request: SignedRequest,
  options?: { abortSignal?: AbortSignal },
): Promise<{ response: object }> {
  const { protocol, hostname, port, path, method, headers, body } = request;
  const url = `${protocol}//${hostname}${port ? `:${port}` : ''}${path}`;
  const response = await fetch(url, { method, headers, body, signal: options?.abortSignal });
  const received = new Uint8Array(await response.arrayBuffer());
  return { response: { statusCode: response.status, headers: Object.fromEntries(response.headers), body: received } };
}

function inputOf(request: ModelRequest, modelId: string): ConverseCommandInput {
  const { schema, without } = request;
  const input: ConverseCommandInput = {
    modelId,
    system: without?.has('system') ? undefined : [{ text: request.system }],
    messages: messagesOf(request).map(({ role, text }) => ({ role, content: [{ text }] })),
    inferenceConfig: {
      maxTokens: without?.has('cap') ? undefined : request.maxTokens,
      temperature: without?.has('temperature') ? undefined : 0,
    },
  };
  if (schema && !without?.has('schema')) {
    const jsonSchema = { name: schema.name, schema: JSON.stringify(withoutBounds(schema.json)) };
    input.outputConfig = { textFormat: { type: 'json_schema', structure: { jsonSchema } } };
  }
  return input;
}

function failureOf(error: Error & { $response?: { statusCode: number; headers: Record<string, string> } }): Error {
  if (/^(Credentials|Token)ProviderError$/.test(error.name)) return new RequestFailure('key', messageOf(error));
  const response = error.$response;
  if (!response) return connectionFailure(error);
  if (response.statusCode < 300) return strangeResponse();
  const header = (name: string): string | undefined => response.headers[name];
  return responseFailure({
    status: response.statusCode,
    message: error.message,
    details: { type: error.name },
    header,
  });
}

const ENDINGS = new Map<unknown, ModelReply['ending']>([
  ['max_tokens', 'cut'],
  ['model_context_window_exceeded', 'cut'],
  ['content_filtered', 'refused'],
  ['guardrail_intervened', 'refused'],
]);

function replyOf({ output, stopReason, usage }: ConverseCommandOutput): ModelReply {
  if (!stopReason && !output) throw strangeResponse();
  const cached = (usage?.cacheReadInputTokens ?? 0) + (usage?.cacheWriteInputTokens ?? 0);
  return {
    text: (output?.message?.content ?? []).map((block) => block.text ?? '').join(''),
    ending: ENDINGS.get(stopReason) ?? 'complete',
    usage: usage && { inputTokens: (usage.inputTokens ?? 0) + cached, outputTokens: usage.outputTokens ?? 0 },
  };
}
