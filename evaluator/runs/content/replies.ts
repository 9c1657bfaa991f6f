import type { Attributes, AttributeValue } from '../../spans/span.js';
import type { Message } from '../run.js';
import { decode } from './decode.js';
import { messagesOf } from './messages.js';
import { field, isRecord, label, listOf, pick, type Value } from './values.js';

/** The messages in a provider's response. Undefined where the value is none. */
export function repliesOf(value: Value): Message[] | undefined {
  if (Array.isArray(value)) return fromStream(value) ?? messagesOf(value);
  if (!isRecord(value)) return undefined;
  const choice = listOf(pick(value, ['choices', 'candidates', 'generations'])).flat()[0];
  if (choice !== undefined) return fromChoice(decode(choice));
  const own = messagesOf(value);
  if (own) return own;
  for (const key of ['content', 'output', 'message', 'messages']) {
    const messages = typeof value[key] === 'object' ? messagesOf(value[key]) : undefined;
    if (messages) return messages;
  }
  return undefined;
}

function fromChoice(choice: Value): Message[] | undefined {
  if (!isRecord(choice)) return undefined;
  const message = decode(choice.message ?? choice.delta ?? choice.content);
  const messages = isRecord(message) ? messagesOf(message, 'assistant') : undefined;
  if (typeof choice.text !== 'string' || messages?.some(({ text }) => text !== '')) return messages;
  return [{ ...messages?.[0], role: 'assistant', text: choice.text }];
}

/** A stream that was recorded as the list of its chunks. */
function fromStream(chunks: AttributeValue[]): Message[] | undefined {
  if (chunks.length < 2 || !chunks.every(isChunk)) return undefined;
  const pieces = chunks.flatMap((chunk) => repliesOf(chunk) ?? []);
  const toolCalls = pieces.flatMap((piece) => piece.toolCalls ?? []);
  const text = pieces.map((piece) => piece.text).join('');
  return [toolCalls.length > 0 ? { role: 'assistant', text, toolCalls } : { role: 'assistant', text }];
}

function isChunk(value: AttributeValue): value is Attributes {
  if (!isRecord(value)) return false;
  const type = label(value.type === 'constructor' ? listOf(value.id).at(-1) : field(value, 'type'));
  return value.choices !== undefined || value.candidates !== undefined || type === 'AIMessageChunk';
}

/** The reply that counts among several: an agent's last word, or a model's text with the calls listed after it. */
export function finalReply(messages: Message[]): Message | undefined {
  const spoken = messages.slice(messages.findLastIndex(({ role }) => role !== 'assistant') + 1);
  const last = spoken.at(-1);
  if (!last?.toolCalls) return spoken.findLast(({ text }) => text !== '') ?? last;
  const text = spoken.findLast((message) => message.text !== '')?.text ?? '';
  return { role: 'assistant', text, toolCalls: spoken.flatMap((message) => message.toolCalls ?? []) };
}
