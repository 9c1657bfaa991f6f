import { connectChatCompletions, openai } from './openai.js';
import type { Provider } from './provider.js';

const COMPATIBLE_ENDPOINT = 'https://generativelanguage.googleapis.com/v1beta/openai';

export const gemini: Provider = {
  keyVariables: ['GEMINI_API_KEY', 'GOOGLE_API_KEY'],
  baseUrlVariables: ['GEMINI_BASE_URL'],
  extras: openai.extras,
  connect: (connection) =>
    connectChatCompletions(
      { ...connection, baseUrl: connection.baseUrl ?? COMPATIBLE_ENDPOINT },
      { otherProvider: true },
    ),
};
