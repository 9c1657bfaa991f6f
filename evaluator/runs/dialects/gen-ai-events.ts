import type { Attributes, SpanEvent } from '../../spans/span.js';
import { decode } from '../content/decode.js';
import { field, isRecord, label, listOf, numberOf } from '../content/values.js';
import type { Dialect, Reading } from './dialect.js';
import { readGenAi } from './gen-ai.js';

const MESSAGE_EVENT = /^gen_ai\.(system|user|assistant|tool)\.message$/;

/** Content in span events, or in log records that were joined to their span. */
export const genAiEvents: Dialect = {
  read: ({ events }) => (events.length === 0 ? undefined : readEvents(events)),
};

/** Events that are kept as a list in one attribute, each with its name among its fields. */
export function readEventList(events: Attributes[]): Reading | undefined {
  return readEvents(events.map((attributes) => ({ name: '', attributes })));
}

function readEvents(events: Pick<SpanEvent, 'name' | 'attributes' | 'body'>[]): Reading | undefined {
  const messages: Attributes[] = [];
  const replies: Attributes[] = [];
  const details: Attributes = {};
  for (const event of events) {
    const name = label(event.attributes['event.name']) ?? event.name;
    const role = MESSAGE_EVENT.exec(name)?.[1];
    if (role !== undefined) messages.push({ role, ...fieldsOf(event) });
    else if (name === 'gen_ai.choice') replies.push(...firstChoice(fieldsOf(event)));
    else if (name.startsWith('gen_ai.c')) Object.assign(details, genAiFields(fieldsOf(event)));
    else if (isRecord(event.body)) Object.assign(details, fromAgentCore(event.body));
  }
  if (messages.length + replies.length + Object.keys(details).length === 0) return undefined;
  const reading = readGenAi(details);
  return {
    ...reading,
    messages: reading.messages ?? (messages.length > 0 ? messages : undefined),
    replies: reading.replies ?? (replies.length > 0 ? replies : undefined),
    input: reading.input ?? details['gen_ai.prompt'],
    output: reading.output ?? details['gen_ai.completion'],
  };
}

export function fieldsOf({ attributes, body }: Pick<SpanEvent, 'attributes' | 'body'>): Attributes {
  const fields = decode(body ?? attributes['gen_ai.event.content']);
  if (isRecord(fields)) return { ...attributes, ...fields };
  return typeof fields === 'string' && fields !== '' ? { content: fields, ...attributes } : attributes;
}

function genAiFields(fields: Attributes): Attributes {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => key.startsWith('gen_ai.')));
}

function firstChoice(choice: Attributes): Attributes[] {
  if ((numberOf(choice.index) ?? 0) > 0) return [];
  const message = decode(choice.message ?? choice.content);
  if (isRecord(message) && (message.role ?? message.content ?? message.tool_calls ?? message.parts) !== undefined) {
    return [{ role: 'assistant', tool_calls: choice.tool_calls ?? null, ...message }];
  }
  const isBlank = isRecord(message) && Object.keys(message).length === 0;
  const content = isBlank ? null : (choice.message ?? choice.content ?? choice['message.content'] ?? null);
  return [{ role: 'assistant', content, tool_calls: choice.tool_calls ?? null }];
}

/** AWS's distribution moves a span's content into one log record, as the last message of each side. */
function fromAgentCore(body: Attributes): Attributes {
  const sides = ['input', 'output'].flatMap((side) => {
    const content = field(listOf(field(body[side], 'messages')).at(-1), 'content');
    const text = field(content, 'content') ?? field(content, 'message') ?? content;
    return text === undefined ? [] : [[`gen_ai.${side}`, text]];
  });
  return Object.fromEntries(sides);
}
