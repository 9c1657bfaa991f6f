import type { Usage } from '../run.js';
import { isRecord, numberOf, pick, type Value } from './values.js';

const INPUT_KEYS =
  'input_tokens prompt_tokens inputTokens promptTokens prompt_token_count promptTokenCount input'.split(' ');
const OUTPUT_KEYS =
  'output_tokens completion_tokens outputTokens completionTokens candidates_token_count candidatesTokenCount output'.split(
    ' ',
  );

/** Cached and reasoning tokens are part of these two totals, so they are never read. */
export function usageOf(input: Value, output: Value): Usage | undefined {
  const inputTokens = numberOf(input);
  const outputTokens = numberOf(output);
  if (inputTokens === undefined && outputTokens === undefined) return undefined;
  return { inputTokens: Math.max(inputTokens ?? 0, 0), outputTokens: Math.max(outputTokens ?? 0, 0) };
}

/** From an object of counts, as providers return it. */
export function usageIn(counts: Value): Usage | undefined {
  return isRecord(counts) ? usageOf(pick(counts, INPUT_KEYS), pick(counts, OUTPUT_KEYS)) : undefined;
}

export function addUsage(a: Usage | undefined, b: Usage | undefined): Usage {
  return {
    inputTokens: (a?.inputTokens ?? 0) + (b?.inputTokens ?? 0),
    outputTokens: (a?.outputTokens ?? 0) + (b?.outputTokens ?? 0),
  };
}
