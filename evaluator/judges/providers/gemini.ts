import { connectChatCompletions, openai } from './openai.js';
import { connectEmbeddings } from './openai-embeddings.js';
import type { Connection, Provider } from './provider.js';

const COMPATIBLE_ENDPOINT = 'https://generativelanguage.googleapis.com/v1beta/openai';

export const gemini: Provider = {
  keyVariables: ['GEMINI_API_KEY', 'GOOGLE_API_KEY'],
  baseUrlVariables: ['GEMINI_BASE_URL'],
  extras: openai.extras,
  connect: (connection) => connectChatCompletions(withEndpoint(connection), { otherProvider: true }),
  connectEmbeddings: (connection) => connectEmbeddings(withEndpoint(connection), { otherProvider: true }),
};

function withEndpoint(connection: Connection): Connection {
  return { ...connection, baseUrl: connection.baseUrl ?? COMPATIBLE_ENDPOINT };
}
