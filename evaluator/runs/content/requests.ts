import type { Attributes } from '../../spans/span.js';
import type { Message } from '../run.js';
import { decode } from './decode.js';
import { messagesOf } from './messages.js';
import { partsOf } from './parts.js';
import { field, isRecord, listOf, pick, type Value } from './values.js';

const CONVERSATION_KEYS = ['messages', 'contents', 'input', 'prompt', 'new_message', 'message'];
const PROMPT_KEYS = ['messages', 'contents', 'prompt', 'prompts', 'input', 'inputText'];
const SYSTEM_KEYS = ['system', 'system_instruction', 'systemInstruction', 'instructions', 'system_prompt'];
const SPEAKER = /^(system|user|human|assistant|ai|tool): /gim;
const SPEAKER_FIRST = /^(?:system|user|human): /i;
/** What frameworks say in the user's name between two model calls of one turn. */
const INJECTED = /^\W{0,9}(?:observation|tool[ _](?:result|response|output)|function (?:result|output)|for context)\b/i;

/** The conversation in a value, whether it is a list of messages or an object that holds one. */
export function conversationOf(value: Value): Message[] | undefined {
  if (typeof value !== 'object') return undefined;
  if (!isRecord(value)) return messagesOf(value);
  for (const key of CONVERSATION_KEYS) {
    const messages = value[key] === undefined ? undefined : messagesOf(value[key]);
    if (messages) return withSystem(systemOf(value), messages);
  }
  return messagesOf(value);
}

/** What a model was sent, from a provider's request or a bare prompt. */
export function promptOf(value: Value): Message[] | undefined {
  if (typeof value === 'string') return fromTranscript(value);
  const conversation = conversationOf(value);
  if (conversation || !isRecord(value)) return conversation;
  const prompt = listOf(pick(value, PROMPT_KEYS));
  if (prompt.length === 0 || !prompt.every((item) => typeof item === 'string')) return undefined;
  return withSystem(systemOf(value), fromTranscript(prompt.join('\n')));
}

function systemOf(request: Attributes): Value {
  return pick(request, SYSTEM_KEYS) ?? (isRecord(request.config) ? pick(request.config, SYSTEM_KEYS) : undefined);
}

export function withSystem(system: Value, messages: Message[]): Message[] {
  if (system === undefined || messages[0]?.role === 'system') return messages;
  const value = decode(system);
  const text = partsOf(field(value, 'parts') ?? value).texts.join('\n');
  return text === '' ? messages : [{ role: 'system', text }, ...messages];
}

/** Some instrumentations join the messages into lines of `role: text`. */
function fromTranscript(text: string): Message[] {
  if (!SPEAKER_FIRST.test(text)) return [{ role: 'user', text }];
  const pieces = text.split(SPEAKER);
  const turns: Attributes[] = [];
  for (let at = 1; at < pieces.length; at += 2) {
    turns.push({ role: pieces[at] ?? null, content: pieces[at + 1]?.trim() ?? '' });
  }
  return messagesOf(turns) ?? [];
}

/** Where in a conversation the user last spoke; -1 where they did not. */
export function lastAsked(messages: Message[]): number {
  return messages.findLastIndex(({ role, text }) => role === 'user' && text.trim() !== '' && !INJECTED.test(text));
}

export function transcript(messages: Message[]): string {
  const [only] = messages;
  if (only && messages.length === 1) return messageText(only);
  return messages.map((message) => `${message.role}: ${messageText(message)}`).join('\n\n');
}

export function messageText({ text, toolCalls }: Message): string {
  if (!toolCalls) return text;
  const calls = toolCalls.map((call) => `${call.name}(${JSON.stringify(call.arguments) ?? ''})`);
  return (text === '' ? calls : [text, ...calls]).join('\n');
}
