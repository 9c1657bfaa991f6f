import type { Attributes } from '../../spans/span.js';
import type { Message, ToolCall } from '../run.js';
import { decode } from './decode.js';
import { render } from './render.js';
import { field, isRecord, label, listOf, pick, type Value } from './values.js';

/** What the content of one message holds, in any provider's shape. */
export interface Parts {
  texts: string[];
  calls: ToolCall[];
  /** Several providers put the results of tools into a message of the user's. */
  results: Message[];
}

const CALL_TYPE = /^(?:(?:server_|custom_|mcp_)?tool[_-](?:call|use)|function(?:_call)?)$/;
const CALL_KEYS = ['tool_call', 'function_call', 'functionCall', 'toolUse', 'toolRequest'];
const RESULT_TYPE = /(?:tool|function)[_-](?:call_)?(?:response|result|output|return)$/;
const RESULT_KEYS = ['function_response', 'functionResponse', 'toolResult', 'toolResponse'];
const UNSPOKEN_TYPE = /reasoning|thinking|image|audio|video|blob|file|uri|binary/;
const CALL_ID_KEYS = ['call_id', 'tool_call_id', 'toolCallId', 'tool_use_id', 'toolUseId', 'id'];
const ARGUMENT_KEYS = ['arguments', 'args', 'input', 'tool.args', 'tool_kwargs'];

export function partsOf(content: Value): Parts {
  const parts: Parts = { texts: [], calls: [], results: [] };
  for (const part of listOf(content)) {
    if (isRecord(part)) addPart(parts, isRecord(part.message_content) ? part.message_content : part);
    else if (part !== null) parts.texts.push(typeof part === 'string' ? part : render(part));
  }
  return parts;
}

function addPart(parts: Parts, part: Attributes): void {
  const type = typeOf(part);
  if (UNSPOKEN_TYPE.test(type) || part.thought === true || part.reasoningContent !== undefined) return;
  const call = isToolCall(part) ? toolCallOf(part) : undefined;
  const result = RESULT_TYPE.test(type) ? part : pick(part, RESULT_KEYS);
  if (call) parts.calls.push(call);
  else if (isRecord(result)) parts.results.push(...toolResultOf(result));
  else {
    const text = pick(part, ['text', 'content', 'refusal', 'json']) ?? field(part.source, 'data');
    if (typeof text === 'string') parts.texts.push(text);
    else if (text !== undefined) parts.texts.push(resultText(field(text, 'value') ?? text));
  }
}

function typeOf(part: Attributes): string {
  return label(pick(part, ['type', 'block_type', 'part_kind'])) ?? '';
}

export function isToolCall(value: Value): boolean {
  if (!isRecord(value)) return false;
  if (isRecord(pick(value, CALL_KEYS)) || value['tool.name'] !== undefined) return true;
  // A tool's definition has the type `function` too, but no arguments.
  if (isRecord(value.function)) return value.function.arguments !== undefined;
  return CALL_TYPE.test(typeOf(value)) && value.parameters === undefined;
}

export function isToolResult(value: Value): boolean {
  return isRecord(value) && RESULT_TYPE.test(typeOf(value));
}

export function toolCallOf(value: Value): ToolCall | undefined {
  if (!isRecord(value)) return undefined;
  const wrapped = pick(value, CALL_KEYS);
  const call = isRecord(wrapped) ? wrapped : value;
  const target = isRecord(call.function) ? call.function : call;
  const name = label(pick(target, ['name', 'toolName', 'tool_name', 'tool.name']));
  if (name === undefined) return undefined;
  return { id: label(pick(call, CALL_ID_KEYS)), name, arguments: decode(pick(target, ARGUMENT_KEYS)) };
}

function toolResultOf(result: Attributes): Message[] {
  const value = pick(result, ['response', 'result', 'output', 'content']);
  if (value === undefined) return [];
  const isTyped = isRecord(value) && value.type !== undefined && value.value !== undefined;
  const text = resultText(isTyped ? value.value : value);
  return [{ role: 'tool', text, toolCallId: label(pick(result, CALL_ID_KEYS)) }];
}

/** A tool's result without the wrapping of MCP, Bedrock, LangChain or ADK. */
export function bareResult(encoded: Value): Value {
  const value = decode(encoded);
  if (Array.isArray(value)) {
    if (value.length === 0 || !value.every(isContentBlock)) return value;
    const items = value.map((block) => bareResult(field(block, 'text') ?? field(block, 'json')) ?? null);
    return items.length === 1 ? items[0] : items;
  }
  if (!isRecord(value)) return value;
  if (value.lc !== undefined && isRecord(value.kwargs)) return bareResult(value.kwargs);
  if (value.type === 'tool' && isRecord(value.data)) return bareResult(value.data);
  if (isContentBlock(value)) return bareResult(value.text ?? value.json);
  const isMessage = value.tool_call_id !== undefined || value.role === 'tool';
  const holdsBlocks = Array.isArray(value.content) && value.content.length > 0 && value.content.every(isContentBlock);
  if ((isMessage || holdsBlocks) && value.content !== undefined) return bareResult(value.content);
  const keys = Object.keys(value);
  return keys.length === 1 && (keys[0] === 'result' || keys[0] === 'output') ? bareResult(value[keys[0]]) : value;
}

function isContentBlock(value: Value): boolean {
  if (!isRecord(value) || (value.text === undefined && value.json === undefined)) return false;
  return value.type === 'text' || Object.keys(value).length === 1;
}

export function resultText(value: Value): string {
  return render(bareResult(value));
}
