import type { ZodType } from 'zod';
import { messageOf } from '../../errors/input-error.js';
import { shortenText } from '../prompts/shorten.js';
import type { ModelReply, ModelRequest } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';
import { findJson } from './find-json.js';
import { reshaped } from './reshape.js';
import { problemsIn, UnfitReplyError } from './unfit-reply.js';

type Ask = (request: ModelRequest) => Promise<ModelReply>;

/** Multiples of the first cap. Thinking counts against it, and can take many times the reply's length. */
const ROOM = [1, 4, 8];
const ECHOED_TOKENS = 2000;

const quoted = (text: string): string => JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);

/** The text of a reply that was neither refused nor cut short. */
async function getText(ask: Ask, request: ModelRequest): Promise<string> {
  const cutAt = (cap: number, cure: string): Error =>
    new Error(`The judge's reply was cut off at the token cap of ${cap}. ${cure}`);
  const noMoreRoom = 'The model has no more room: use one with more, or one that thinks less.';
  let cap = 0;
  for (const room of ROOM) {
    const { text, ending, loweredCap } = await ask({ ...request, maxTokens: request.maxTokens * room }).catch(
      (error) => {
        throw cap > 0 && error instanceof RequestFailure && error.kind === 'too-long' ? cutAt(cap, noMoreRoom) : error;
      },
    );
    if (ending === 'complete') return text;
    if (ending === 'refused') throw new Error(`The judge refused to answer${text ? `: ${quoted(text)}` : '.'}`);
    if (loweredCap !== undefined) throw cutAt(loweredCap, noMoreRoom);
    cap = request.maxTokens * room;
  }
  throw cutAt(cap, 'Raise judge.maxOutputTokens, or use a model that thinks less.');
}

type Reading = { json?: unknown; problem?: string };

function readFreeText(text: string, schema: ZodType): Reading {
  const [issue] = schema.safeParse(text).error?.issues ?? [];
  return issue ? { problem: `${issue.message}: ${quoted(text)}` } : { json: text };
}

function readJson(text: string, schema: ZodType, sent: NonNullable<ModelRequest['schema']>): Reading {
  const results = findJson(text)
    .map((json) => reshaped(json, sent))
    .map((json) => ({ json, error: schema.safeParse(json, { reportInput: true }).error }));
  const [first] = results;
  if (!first) return { problem: text.trim() ? `it holds no JSON object: ${quoted(text)}` : 'it is empty.' };
  const fitting = results.filter(({ error }) => !error);
  // One of two verdicts may be quoted from the judged text, and nothing tells which.
  if (new Set((fitting.length > 0 ? fitting : results).map(({ json }) => JSON.stringify(json))).size > 1) {
    return { problem: 'it holds several JSON objects that differ.' };
  }
  const { json, error } = fitting[0] ?? first;
  return { json, problem: error && problemsIn(error) };
}

/** JSON, or free text, that fits the schema. A reply that does not is shown to the model once, with what is wrong. */
export async function getJson(ask: Ask, request: ModelRequest, schema: ZodType): Promise<unknown> {
  const { schema: sent } = request;
  const read = (text: string): Reading => (sent ? readJson(text, schema, sent) : readFreeText(text, schema));
  const form = sent ? 'JSON object' : 'reply';
  const text = await getText(ask, request);
  const first = read(text);
  if (!first.problem) return first.json;
  const messages: ModelRequest['messages'] = [
    ...request.messages,
    { role: 'assistant', text: shortenText(text.trim(), ECHOED_TOKENS).toWellFormed() || '(nothing)' },
    {
      role: 'user',
      text: `That reply cannot be used: ${first.problem}\nSend the whole ${form} again, mended, and nothing else.`,
    },
  ];
  const second = await getText(ask, { ...request, messages }).then(read, (error: unknown) => {
    // The sound parts of the first reply are worth keeping, whatever became of the second.
    if (first.json === undefined) throw error;
    return { json: undefined, problem: `${first.problem} ${messageOf(error)}` };
  });
  if (!second.problem) return second.json;
  throw new UnfitReplyError(
    second.problem,
    [first.json, second.json].filter((json) => json !== undefined),
  );
}
