import { asString, type Fields, fieldsOf, isFields, listOf, parsedIfJson } from './fields.js';

export type Part = Fields & { type: string };

export interface Message {
  role: string;
  parts: Part[];
  finish_reason?: string;
}

const ROLES = new Map([
  ['human', 'user'],
  ['ai', 'assistant'],
  ['model', 'assistant'],
]);

export function textPart(content: string): Part {
  return { type: 'text', content };
}

export function toolCallPart(id: unknown, name: unknown, input: unknown): Part {
  return { type: 'tool_call', id, name, arguments: parsedIfJson(input) };
}

/** Reads the chat messages of the common SDKs into the shape of the GenAI conventions. */
export function toMessages(value: unknown): Message[] | undefined {
  if (!Array.isArray(value) || !value.some((item) => roleOf(item) !== undefined)) return undefined;
  return value.map((item) => {
    const role = roleOf(item);
    if (role !== undefined) return { role, parts: partsOfMessage(fieldsOf(item)) };
    // The Responses API lists calls and their results between the messages.
    const part = toPart(item);
    return { role: part.type === 'tool_call_response' ? 'tool' : 'assistant', parts: [part] };
  });
}

export function roleOf(message: unknown): string | undefined {
  if (!isFields(message)) return undefined;
  // LangChain's messages have a method in place of a role.
  const role = asString(typeof message._getType === 'function' ? message._getType() : message.role);
  return role === undefined ? undefined : (ROLES.get(role) ?? role);
}

export function partsOfMessage(message: Fields): Part[] {
  if (message.tool_call_id !== undefined) {
    return [{ type: 'tool_call_response', id: message.tool_call_id, response: message.content }];
  }
  const parts = toParts(message.content ?? message.parts ?? message.refusal ?? message.text);
  for (const call of listOf(message.tool_calls).map(fieldsOf)) {
    const { name, arguments: input, args } = fieldsOf(call.function ?? call);
    parts.push(toolCallPart(call.id, name, input ?? args));
  }
  return parts;
}

export function toParts(content: unknown): Part[] {
  if (content === undefined || content === null) return [];
  return Array.isArray(content) ? content.map(toPart) : [toPart(content)];
}

export function toPart(item: unknown): Part {
  if (typeof item === 'string') return textPart(item);
  const part = fieldsOf(item);
  const id = part.call_id ?? part.toolCallId ?? part.tool_use_id ?? part.id;
  switch (part.type) {
    case 'tool_use':
    case 'tool-call':
    case 'tool_call':
    case 'function_call':
      return toolCallPart(id, part.name ?? part.toolName, part.input ?? part.arguments ?? part.args);
    case 'tool_result':
    case 'tool-result':
    case 'tool_call_response':
    case 'function_call_output':
      return { type: 'tool_call_response', id, response: part.content ?? part.output ?? part.response ?? part.result };
    case 'thinking':
    case 'reasoning':
      return { type: 'reasoning', content: asString(part.thinking ?? part.text ?? part.content) ?? '' };
  }
  const text = asString(part.text ?? part.refusal ?? part.content);
  if (text !== undefined) return textPart(text);
  const type = asString(part.type) ?? 'unknown';
  // Pictures and sound are large, and no metric reads them.
  return /image|audio|file/.test(type) ? { type } : { ...part, type };
}
