import type { JudgeQuestion } from '../judge.js';
import type { ModelRequest } from '../providers/provider.js';
import { materialTokens, shortenMaterial } from './shorten.js';
import { estimateUsage } from './tokens.js';
import { writeRequest } from './write-request.js';

/** A verdict on less would be a guess. */
const LEAST_MATERIAL_TOKENS = 200;

export interface Fitted {
  request: ModelRequest;
  /** About how much of the material the request holds. */
  materialTokens: number;
  shortened: boolean;
}

/** The request for a question, with its material shortened where the prompt would have more than `promptTokens`. */
export function fitRequest(question: JudgeQuestion<unknown>, promptTokens: number, maxTokens: number): Fitted {
  const request = writeRequest(question, maxTokens);
  const whole = materialTokens(question.material);
  const excess = estimateUsage(request).inputTokens - promptTokens;
  if (excess <= 0) return { request, materialTokens: whole, shortened: false };
  return shortenedTo(question, whole - excess, maxTokens, 'judge.contextTokens leaves too little room.');
}

export function shortenedTo(question: JudgeQuestion<unknown>, tokens: number, maxTokens: number, why: string): Fitted {
  if (tokens < LEAST_MATERIAL_TOKENS)
    throw new Error(`The request does not fit the judge's context, even when shortened: ${why}`);
  const material = shortenMaterial(question.material, tokens);
  return { request: writeRequest({ ...question, material }, maxTokens, true), materialTokens: tokens, shortened: true };
}
