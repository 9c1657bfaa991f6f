import { isDeepStrictEqual } from 'node:util';
import type { Attributes } from '../../spans/span.js';
import { decode } from './decode.js';
import { CLASS_KEY } from './loose-parser.js';
import { finalReply, repliesOf } from './replies.js';
import { conversationOf, lastAsked } from './requests.js';
import { isRecord, listOf, plainKey, type Value } from './values.js';

const COMMAND_KEYS = new Set(['update', 'goto', 'graph', 'resume', 'lg_name', CLASS_KEY]);
const WRAPPERS = new Set(['input', 'inputs', 'output', 'outputs']);
/** What is recorded in place of content that is hidden, streamed or not serialisable. */
const PLACEHOLDER =
  /^(?:__REDACTED__|\[?REDACTED\]?|<[\w. <>]{1,200} at 0x[\da-f]+>|<[\w. ]{0,80}(?:generator|Stream|Response|not serializable)[\w. ]{0,80}>|\[object \w+\]|[A-Z]\w{1,80}Event\(\)|null|None|undefined)$/;

const ranked = (keys: string): Map<string, number> => new Map(keys.split(' ').map((key, rank) => [key, rank]));
const QUESTION_KEYS = ranked(
  'question userquestion originalquestion userinput usermessage usermsg userquery userprompt',
);
const INPUT_KEYS = ranked(
  'query querystr input inputs message prompt task text content q msg querybundle strorquerybundle request body payload state startevent',
);
const ANSWER_KEYS = ranked('finalanswer answer finaloutput finalresponse finalresult response reply generation');
const OUTPUT_KEYS = ranked('outputtext completion output result raw content text message');

export function isPlaceholder(value: Value): boolean {
  return value === undefined || value === null || (typeof value === 'string' && PLACEHOLDER.test(value));
}

/** A function's arguments or result without the wrapping that tracers put around them. */
export function unwrap(value: Value): Value {
  if (Array.isArray(value) && value.length === 1 && isCommand(value[0])) return unwrap(value[0]);
  if (!isRecord(value)) return isPlaceholder(value) ? undefined : value;
  const keys = Object.keys(value);
  if (keys.every((key) => key === 'args' || key === 'kwargs') && !isRecord(value.args)) {
    const named = isRecord(value.kwargs) && Object.keys(value.kwargs).length > 0 ? [value.kwargs] : [];
    const all = [...listOf(value.args).filter((item) => !isPlaceholder(item)), ...named];
    return all.length > 1 ? all : unwrap(decode(all[0]));
  }
  const [only] = keys;
  // Several instrumentations write an empty object where capture is off.
  if (only === undefined) return undefined;
  if (keys.length === 1 && WRAPPERS.has(only)) return unwrap(decode(value[only]));
  return isCommand(value) ? value.update : value;
}

/** A LangGraph command holds a change of state. */
function isCommand(value: Value): boolean {
  if (!isRecord(value) || !isRecord(value.update)) return false;
  return Object.keys(value).every((key) => COMMAND_KEYS.has(key));
}

/** What a step added to the state that it was given. */
export function changes(input: Value, output: Value): Value {
  const state = Array.isArray(input) ? input.find(isRecord) : input;
  if (!isRecord(state) || !isRecord(output)) return output;
  const entries = Object.entries(output);
  const changed = entries.filter(([key, value]) => !isDeepStrictEqual(value, state[key]));
  return changed.length === entries.length ? output : Object.fromEntries(changed);
}

/** The question in a step's input. */
export function questionIn(encoded: Value): string | undefined {
  const value = decode(encoded);
  if (typeof value === 'string') return value.trim() === '' || isPlaceholder(value) ? undefined : value;
  const named = isRecord(value) ? firstUnder(value, QUESTION_KEYS, questionIn) : undefined;
  if (named !== undefined) return named;
  const conversation = conversationOf(value);
  if (conversation) return conversation[lastAsked(conversation)]?.text;
  if (isRecord(value)) return firstUnder(value, INPUT_KEYS, questionIn);
  if (!Array.isArray(value)) return undefined;
  // Among several arguments, an id has no spaces.
  const found = value.flatMap((item) => (Array.isArray(item) ? [] : (questionIn(item) ?? [])));
  return found.find((text) => /\s/.test(text)) ?? found[0];
}

/** The text that a step's output gives as its result. */
export function answerIn(value: Value): string | undefined {
  if (typeof value === 'string') return isPlaceholder(value) ? undefined : value;
  if (typeof value === 'number') return String(value);
  const named = isRecord(value) ? firstUnder(value, ANSWER_KEYS, nestedAnswer) : undefined;
  if (named !== undefined) return named;
  const replies = repliesOf(value);
  if (replies) {
    const reply = finalReply(replies);
    return reply?.toolCalls ? undefined : reply?.text;
  }
  return isRecord(value) ? firstUnder(value, OUTPUT_KEYS, nestedAnswer) : undefined;
}

function nestedAnswer(value: Value): string | undefined {
  const text = answerIn(decode(value)) ?? (typeof value === 'string' && !isPlaceholder(value) ? value : undefined);
  return text === '' ? undefined : text;
}

function firstUnder(
  record: Attributes,
  ranks: Map<string, number>,
  read: (value: Value) => string | undefined,
): string | undefined {
  let best: { rank: number; text: string } | undefined;
  for (const key in record) {
    const rank = ranks.get(plainKey(key));
    if (rank === undefined || (best && best.rank < rank)) continue;
    const text = read(record[key]);
    if (text !== undefined) best = { rank, text };
  }
  return best?.text;
}
