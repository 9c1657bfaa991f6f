import type { JudgeQuestion } from '../judge.js';
import { type Fitted, shortenedTo } from '../prompts/fit-request.js';
import type { ModelRequest } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';
import type { Line } from '../requests/open-line.js';
import { getJson } from './get-reply.js';

/** What is cached: a reply that fitted its schema. */
export interface Verdict {
  json: unknown;
  /** The model saw only a part of the material. */
  shortened: boolean;
}

/** Gives the cached verdict on a request where one `fits`, and otherwise has `get` ask the model. */
export type Consult = (
  request: ModelRequest,
  fits: (json: unknown) => boolean,
  get: (line: Line) => Promise<Verdict>,
) => Promise<{ verdict: Verdict; isHit: boolean }>;

const SHRINK = 0.6;
const LEAST_CAP = 1024;

/** Asks again with less, for as long as the server says that the request does not fit its context. */
export async function getVerdict(line: Line, question: JudgeQuestion<unknown>, fitted: Fitted): Promise<Verdict> {
  const { request, materialTokens, shortened } = fitted;
  try {
    return { json: await getJson(line.send, request, question.schema), shortened };
  } catch (error) {
    if (!(error instanceof RequestFailure)) throw error;
    if (error.kind === 'filtered') throw new Error(`The judge refused to answer: ${error.message}`);
    if (error.kind !== 'too-long') throw new Error(`The judge rejected the request: ${error.message}`);
    // The room for the reply counts against the context too, and costs no evidence, so it goes first.
    if (request.maxTokens > Math.max(LEAST_CAP, materialTokens / 4)) {
      return getVerdict(line, question, {
        ...fitted,
        request: { ...request, maxTokens: Math.ceil(request.maxTokens / 2) },
      });
    }
    const shorter = shortenedTo(question, Math.floor(materialTokens * SHRINK), request.maxTokens, error.message);
    // Now, since the sound parts of an unfit reply are used too.
    question.onShortened?.();
    return getVerdict(line, question, shorter);
  }
}
