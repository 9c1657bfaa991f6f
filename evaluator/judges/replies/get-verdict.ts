import type { JudgeQuestion } from '../judge.js';
import { materialTokens, shortenMaterial } from '../prompts/shorten.js';
import { writeRequest } from '../prompts/write-request.js';
import type { ModelRequest } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';
import type { Line } from '../requests/open-line.js';
import { getJson } from './get-reply.js';

/** What is cached: a reply that fitted its schema. */
export interface Verdict {
  json: unknown;
  /** The server found the request too long, and it was shortened. */
  shortened: boolean;
}

const SHRINK = 0.6;
const LEAST_MATERIAL_TOKENS = 200;
const LEAST_CAP = 1024;

/** Asks again with less, for as long as the server says that the request does not fit its context. */
export async function getVerdict(line: Line, question: JudgeQuestion<unknown>, first: ModelRequest): Promise<Verdict> {
  let request = first;
  let tokens = materialTokens(question.material);
  let shortened = false;
  for (;;) {
    try {
      return { json: await getJson(line.send, request, question.schema), shortened };
    } catch (error) {
      if (!(error instanceof RequestFailure)) throw error;
      if (error.kind === 'filtered') throw new Error(`The judge refused to answer: ${error.message}`);
      if (error.kind !== 'too-long') throw new Error(`The judge rejected the request: ${error.message}`);
      // The room for the reply counts against the context too, and costs no evidence, so it goes first.
      if (request.maxTokens > Math.max(LEAST_CAP, tokens / 4)) {
        request = { ...request, maxTokens: Math.ceil(request.maxTokens / 2) };
        continue;
      }
      tokens = Math.floor(tokens * SHRINK);
      if (tokens < LEAST_MATERIAL_TOKENS) {
        throw new Error(`The request does not fit the judge's context, even when shortened: ${error.message}`);
      }
      if (!shortened) question.onShortened?.();
      shortened = true;
      request = writeRequest({ ...question, material: shortenMaterial(question.material, tokens) }, request.maxTokens);
    }
  }
}
