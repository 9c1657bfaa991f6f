import { asNumber, asString, type Fields, fieldsOf, isFields, listOf } from './fields.js';
import { type Part, partsOfMessage, roleOf, textPart, toolCallPart, toPart, toParts } from './messages.js';

export interface Usage {
  inputTokens?: number;
  outputTokens?: number;
  /** The model that answered. */
  model?: string;
}

export interface ModelReply extends Usage {
  parts: Part[];
  id?: string;
  finishReason?: string;
}

/** Reads a reply of OpenAI (chat or Responses), Anthropic, LangChain or the AI SDK. */
export function toModelReply(value: unknown): ModelReply | undefined {
  if (typeof value === 'string') return { parts: [textPart(value)] };
  // Reading the text of the AI SDK's streaming result would start to consume it.
  if (!isFields(value) || 'textStream' in value) return undefined;
  const choice = fieldsOf(listOf(value.choices)[0]);
  const parts = partsOfReply(value, choice);
  if (!parts) return undefined;
  return {
    parts,
    id: asString(value.id),
    finishReason: asString(choice.finish_reason ?? value.stop_reason ?? value.finishReason),
    ...usageOf(value),
  };
}

function partsOfReply(reply: Fields, choice: Fields): Part[] | undefined {
  if (isFields(choice.message)) return partsOfMessage(choice.message);
  if (roleOf(reply) === 'assistant') return partsOfMessage(reply);
  if (reply.object === 'response') {
    return listOf(reply.output)
      .map(fieldsOf)
      .flatMap((item) => (item.type === 'message' ? toParts(item.content) : [toPart(item)]));
  }
  if (typeof reply.text !== 'string' || !isFields(reply.usage)) return undefined;
  const calls = listOf(reply.toolCalls).map(fieldsOf);
  return [textPart(reply.text), ...calls.map((call) => toolCallPart(call.toolCallId, call.toolName, call.input))];
}

export function usageOf(reply: Fields): Usage {
  const usage = fieldsOf(reply.totalUsage ?? reply.usage ?? reply.usage_metadata);
  const input = asNumber(usage.inputTokens ?? usage.input_tokens ?? usage.prompt_tokens ?? usage.promptTokens);
  // The conventions count cached tokens as input; Anthropic reports them apart.
  const cached = (asNumber(usage.cache_read_input_tokens) ?? 0) + (asNumber(usage.cache_creation_input_tokens) ?? 0);
  return {
    inputTokens: input === undefined ? undefined : input + cached,
    outputTokens: asNumber(
      usage.outputTokens ?? usage.output_tokens ?? usage.completion_tokens ?? usage.completionTokens,
    ),
    model: asString(reply.model),
  };
}
