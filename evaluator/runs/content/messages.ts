import type { Attributes, AttributeValue } from '../../spans/span.js';
import type { Message } from '../run.js';
import { decode } from './decode.js';
import { CLASS_KEY } from './loose-parser.js';
import { isToolCall, isToolResult, type Parts, partsOf, resultText, toolCallOf } from './parts.js';
import { render } from './render.js';
import { field, isRecord, label, listOf, pick, type Value } from './values.js';

const ROLES = new Map(
  Object.entries({
    user: ['user', 'human'],
    assistant: ['assistant', 'ai', 'model', 'bot', 'chatbot', 'agent', 'tool-call'],
    system: ['system', 'developer'],
    tool: ['tool', 'function', 'tool-response', 'tool_response'],
  }).flatMap(([role, names]) => names.map((name) => [name, role] as const)),
);
const MESSAGE_CLASS = /^(Human|User|AI|Assistant|System|Tool|Function)Message(?:Chunk)?$/;
const CONTENT_KEYS = ['parts', 'content', 'contents', 'blocks', 'text'];
/** Content that an instrumentation turned into a string, though it is a list of parts or of tool calls. */
const ENCODED_PARTS =
  /^\[\s{0,9}\{\s{0,9}["'](?:type|text|toolUse|toolResult|reasoningContent|function|tool\.name|id)["']|^\[?Response[A-Z]\w+\(/;
const PART_TYPE = /text$|^(?:message|reasoning|thinking|image|image_url)$/;
const HIDDEN = '__REDACTED__';

/** The messages in a value that is one message or a list of them. Undefined where it is something else. */
export function messagesOf(encoded: Value, defaultRole?: string): Message[] | undefined {
  // LangChain keeps a batch of conversations, nearly always of one.
  const value = decode(encoded);
  const isBatch = Array.isArray(value) && Array.isArray(value[0]) && typeof value[0][0] === 'object';
  const items = Array.isArray(value) && isBatch ? listOf(value[0]) : listOf(value);
  const read = items.map((item) => messagesOfItem(item, defaultRole));
  return read.some(Boolean) ? read.flatMap((messages) => messages ?? []) : undefined;
}

function messagesOfItem(encoded: AttributeValue, defaultRole: string | undefined): Message[] | undefined {
  const item = decode(encoded);
  if (Array.isArray(item) && item.length === 2 && typeof item[0] === 'string' && ROLES.has(item[0])) {
    return fromRecord({ role: item[0], content: item[1] ?? '' }, defaultRole);
  }
  if (isRecord(item)) return fromRecord(item, defaultRole);
  return defaultRole !== undefined && typeof item === 'string' ? assemble(defaultRole, contentOf(item)) : undefined;
}

function fromRecord(item: Attributes, defaultRole: string | undefined): Message[] | undefined {
  if (item.role === undefined) {
    if (isRecord(item.kwargs) && Array.isArray(item.id)) {
      return fromRecord({ ...item.kwargs, [CLASS_KEY]: item.id.at(-1) ?? null }, defaultRole);
    }
    if (isRecord(item.message)) return fromRecord(item.message, defaultRole);
    if (isRecord(item.data) && roleOf(item)) return fromRecord({ ...item.data, type: item.type ?? null }, defaultRole);
    // The Responses API lists calls, results and reasoning beside the messages.
    if (item.type === 'reasoning') return [];
    const isPart = pick(item, CONTENT_KEYS) === undefined && (isToolCall(item) || isToolResult(item));
    if (isPart) return assemble('assistant', partsOf(item));
  }
  const role = roleOf(item) ?? defaultRole;
  if (role === undefined) return undefined;
  const content = pick(item, CONTENT_KEYS);
  const calls = callsBeside(item);
  if (content === undefined && calls.length === 0) {
    const isBlank = item.role !== undefined && ROLES.has(role) && (defaultRole !== undefined || 'content' in item);
    return isBlank ? [] : undefined;
  }
  if (role === 'tool') return toolMessages(item, content);
  const parts = contentOf(content);
  if (parts.calls.length === 0) parts.calls = calls.flatMap((call) => toolCallOf(call) ?? []);
  return assemble(role, parts);
}

function roleOf(item: Attributes): string | undefined {
  const stated = label(item.role);
  // OpenLLMetry does not know whose a streamed reply is.
  if (stated === 'unknown') return undefined;
  if (stated !== undefined) return ROLES.get(stated.slice(stated.lastIndexOf('.') + 1).toLowerCase()) ?? stated;
  const type = label(item.type) ?? '';
  if (type === 'TextMessage') return item.source === 'user' ? 'user' : 'assistant';
  const byClass = MESSAGE_CLASS.exec(label(item[CLASS_KEY]) ?? type)?.[1];
  if (byClass !== undefined) return ROLES.get(byClass.toLowerCase());
  if (item.tool_call_id !== undefined && item.content !== undefined) return 'tool';
  // A LangChain message that was printed has lost its type.
  if (type === '' && item.additional_kwargs !== undefined) {
    return pick(item, ['usage_metadata', 'tool_calls']) === undefined ? undefined : 'assistant';
  }
  return type === 'function' ? undefined : ROLES.get(type);
}

function callsBeside(item: Attributes): AttributeValue[] {
  const calls = listOf(decode(pick(item, ['tool_calls', 'toolCalls', 'function_call'])));
  return calls.length > 0 ? calls : listOf(field(item.additional_kwargs, 'tool_calls'));
}

function contentOf(content: Value): Parts {
  const parts = partsOf(content);
  if (isRecord(content) && parts.texts.length + parts.calls.length + parts.results.length === 0) {
    return content.parts === undefined ? { ...parts, texts: [render(content)] } : partsOf(content.parts);
  }
  if (parts.texts.length === 0 || !parts.texts.every((text) => ENCODED_PARTS.test(text))) return parts;
  const inner = parts.texts.flatMap((text) => listOf(decode(text)));
  if (!inner.every(isPart)) return parts;
  const decoded = partsOf(
    inner.flatMap((part) => (field(part, 'type') === 'message' ? listOf(field(part, 'content')) : [part])),
  );
  return { ...decoded, calls: decoded.calls.length > 0 ? decoded.calls : parts.calls };
}

function isPart(value: AttributeValue): boolean {
  if (!isRecord(value)) return false;
  if (isToolCall(value) || isToolResult(value) || PART_TYPE.test(label(value.type) ?? '')) return true;
  return Object.keys(value).length === 1 && value.id === undefined;
}

function toolMessages(item: Attributes, content: Value): Message[] {
  const value = decode(content);
  // Langfuse lists the tools on offer among the messages.
  if (field(field(value, 'function'), 'parameters') !== undefined) return [];
  const { results } = partsOf(Array.isArray(value) ? value : []);
  if (results.length > 0) return results;
  const isParts = item.parts !== undefined || item.contents !== undefined;
  const bare = isParts ? partsOf(value).texts : value;
  if (isParts && listOf(bare).length === 0) return [];
  const text = resultText(bare);
  return [{ role: 'tool', text, toolCallId: label(pick(item, ['tool_call_id', 'id'])) }];
}

function assemble(role: string, { texts, calls, results }: Parts): Message[] {
  const spoken = texts.filter((text) => text !== HIDDEN);
  if (spoken.length === 0 && calls.length === 0) return results;
  const text = spoken.filter((part) => part !== '' && part !== '""').join('\n');
  const message: Message = calls.length > 0 ? { role, text, toolCalls: calls } : { role, text };
  return role === 'user' ? [...results, message] : [message, ...results];
}
