import type { CreateEmbeddingResponse } from 'openai/resources/embeddings';
import { openClient } from './openai-client.js';
import type { Connection, Send } from './provider.js';
import { strangeResponse } from './request-failure.js';

export async function connectEmbeddings(connection: Connection, { otherProvider = false } = {}): Promise<Send> {
  const { client, fail } = await openClient(connection, { otherProvider });
  return async ({ messages }, signal) => {
    // Left to itself the SDK asks for base64, and misreads the numbers of a server that ignores that.
    const body = {
      model: connection.model,
      input: messages.map(({ text }) => text),
      encoding_format: 'float' as const,
    };
    const response: Partial<CreateEmbeddingResponse> | undefined = await client.embeddings
      .create(body, { signal })
      .catch(fail);
    if (!Array.isArray(response?.data)) throw strangeResponse();
    // Protobuf's JSON leaves out an index of 0.
    const inOrder = response.data.toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0));
    const { usage } = response;
    return {
      text: '',
      ending: 'complete',
      vectors: inOrder.map(({ embedding }) => embedding),
      usage: usage ? { inputTokens: usage.prompt_tokens ?? usage.total_tokens, outputTokens: 0 } : undefined,
    };
  };
}
