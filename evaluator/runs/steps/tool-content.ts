import { decode } from '../content/decode.js';
import { findDocuments } from '../content/find-documents.js';
import { messagesOf } from '../content/messages.js';
import { bareResult, isToolCall, toolCallOf } from '../content/parts.js';
import { unwrap } from '../content/payload.js';
import { render } from '../content/render.js';
import { field, isRecord, label, type Value } from '../content/values.js';
import type { Reading } from '../dialects/dialect.js';
import type { Step } from '../run.js';
import type { Content } from './content.js';

/** How instrumentations decorate a tool's name to name its span. */
const NAME_DECORATION = /^(?:execute_tool|running tool:?|tool:|function:) \[?|^tool\.|\.tool$|\]$/gi;

const BOOKKEEPING = /quer|time|id$|count|total|status|success/i;

type ToolContent = Pick<Step, 'input' | 'output' | 'toolName' | 'toolArguments' | 'documents'>;

export function readTool(spanName: string, reading: Reading, content: Content): ToolContent {
  const toolArguments = argumentsOf(reading, content);
  const result = resultOf(reading, content);
  const listed = findDocuments(content.open(reading.documents), { expect: 'documents' });
  return {
    toolName: label(decode(reading.toolName)) ?? spanName.replace(NAME_DECORATION, ''),
    toolArguments,
    input: toolArguments === undefined ? null : render(toolArguments),
    output: result === undefined ? null : render(result),
    documents: listed ?? (holdsOnlyLists(result) ? findDocuments(result, { expect: 'unknown' }) : undefined),
  };
}

/** Documents stand for a tool's whole result, so there must be nothing of substance beside them. */
function holdsOnlyLists(result: Value): boolean {
  if (!isRecord(result)) return true;
  return Object.entries(result).every(
    ([key, value]) => Array.isArray(value) || BOOKKEEPING.test(key) || render(value) === '',
  );
}

function argumentsOf(reading: Reading, content: Content): Value {
  const stated = content.open(reading.toolArguments);
  if (stated !== undefined) return stated;
  const recorded = content.open(reading.input);
  const isWrapped = isRecord(recorded) && (recorded.kwargs !== undefined || Array.isArray(recorded.args));
  const value = isWrapped ? unwrap({ args: recorded.args ?? [], kwargs: recorded.kwargs ?? null }) : recorded;
  if (isRecord(field(value, 'input')) && Object.keys(value ?? {}).length === 1) return field(value, 'input');
  if (isToolCall(value)) return toolCallOf(value)?.arguments;
  return value ?? messagesOf(content.open(reading.messages), 'user')?.at(-1)?.toolCalls?.[0]?.arguments;
}

function resultOf(reading: Reading, content: Content): Value {
  const value = content.open(reading.toolResult ?? reading.output ?? reading.documents);
  if (value === undefined) return decode(messagesOf(content.open(reading.replies), 'tool')?.at(-1)?.text);
  // LlamaIndex keeps the call beside its result.
  return bareResult(field(value, 'raw_output') ?? value);
}
