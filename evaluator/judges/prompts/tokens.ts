import type { Usage } from '../../runs/run.js';
import type { ModelRequest } from '../providers/provider.js';

/** The share of a context that is filled, since tokens are only estimated. */
export const SAFE_SHARE = 0.8;

const BYTES_PER_TOKEN = 4;
/** Two or three sentences, with the keys and the score around them. */
const TOKENS_PER_WRITTEN_FIELD = 70;
const FIELDS_IN_FREE_TEXT = 3;

/** Counting bytes, not characters, keeps it near the mark for scripts that take more tokens. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);
}

/** It cannot foresee a reasoning model's thinking. */
export function estimateUsage({ system, messages, schema, maxTokens }: ModelRequest): Usage {
  const writtenFields = JSON.stringify(schema?.json ?? {}).split('"type":"string"').length - 1;
  return {
    inputTokens: messages.reduce((sum, { text }) => sum + estimateTokens(text), estimateTokens(system)),
    outputTokens:
      maxTokens === 0 ? 0 : (schema ? Math.max(1, writtenFields) : FIELDS_IN_FREE_TEXT) * TOKENS_PER_WRITTEN_FIELD,
  };
}
