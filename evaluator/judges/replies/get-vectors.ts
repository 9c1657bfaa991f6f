import { shortenText } from '../prompts/shorten.js';
import { estimateTokens, SAFE_SHARE } from '../prompts/tokens.js';
import type { ModelRequest } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';
import type { Line } from '../requests/open-line.js';
import type { Consult, Verdict } from './get-verdict.js';

const CONTEXT_TOKENS = 8192;

const LEAST_TOKENS = 100;

/** The embeddings of the texts, in one request. A text that is too long for the model loses its middle. */
export async function getVectors(
  consult: Consult,
  texts: string[],
  contextTokens = CONTEXT_TOKENS,
  onShortened?: () => void,
): Promise<number[][]> {
  const longest = Math.max(...texts.map(estimateTokens));
  const fits = (json: unknown): boolean => areVectors(json, texts.length);

  async function ask(line: Line, tokens: number): Promise<Verdict> {
    try {
      const { vectors } = await line.send(requestOf(texts, tokens));
      if (!fits(vectors)) throw new Error('The embedding model did not give one vector of numbers for each text.');
      return { json: vectors, shortened: longest > tokens };
    } catch (error) {
      if (!(error instanceof RequestFailure)) throw error;
      const fewer = Math.floor(Math.min(tokens, longest) / 2);
      if (error.kind === 'too-long' && fewer >= LEAST_TOKENS) return ask(line, fewer);
      throw new Error(`The embedding model rejected the request: ${error.message}`);
    }
  }

  const room = Math.floor(contextTokens * SAFE_SHARE);
  const { verdict } = await consult(requestOf(texts, room), fits, (line) => ask(line, room));
  if (verdict.shortened) onShortened?.();
  return verdict.json as number[][];
}

function requestOf(texts: string[], tokens: number): ModelRequest {
  // Providers reject a whole request for half a surrogate pair.
  const sent = texts.map((text) => shortenText(text, tokens).toWellFormed());
  return { system: '', messages: sent.map((text) => ({ role: 'user', text })), maxTokens: 0 };
}

/** A vector of zeros has no direction to compare. */
function areVectors(json: unknown, count: number): boolean {
  if (!Array.isArray(json) || json.length !== count) return false;
  return json.every(
    (vector) =>
      Array.isArray(vector) &&
      vector.length === json[0].length &&
      vector.every(Number.isFinite) &&
      vector.some(Boolean),
  );
}
