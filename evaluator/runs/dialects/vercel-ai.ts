import type { Attributes } from '../../spans/span.js';
import { decode } from '../content/decode.js';
import { usageOf } from '../content/usage.js';
import { label, listOf, pick, underPrefix, type Value } from '../content/values.js';
import type { Dialect, SpanKind } from './dialect.js';

const SESSION_KEYS = ['sessionId', 'session_id', 'conversationId', 'threadId', 'chatId'];

/** The `ai.*` attributes of the AI SDK up to 6. Version 7 follows the GenAI conventions, but for reranking. */
export const vercelAi: Dialect = {
  read({ attributes, scope }) {
    const operation = label(attributes['ai.operationId'] ?? attributes['operation.name']);
    const ranks = attributes['ai.documents'] !== undefined;
    if (!operation?.startsWith('ai.') && !ranks) return scope.name === 'gen_ai' ? {} : undefined;
    return {
      kind: ranks ? 'rerank' : kindOf(operation ?? ''),
      input: pick(attributes, ['ai.prompt', 'ai.value', 'ai.values']),
      messages: attributes['ai.prompt.messages'],
      replies: reply(attributes),
      inputDocuments: attributes['ai.documents'],
      documents: attributes['ai.ranking'],
      toolName: attributes['ai.toolCall.name'],
      toolCallId: attributes['ai.toolCall.id'],
      toolArguments: pick(attributes, ['ai.toolCall.args', 'ai.toolCall.input']),
      toolResult: pick(attributes, ['ai.toolCall.result', 'ai.toolCall.output']),
      model: attributes['ai.model.id'],
      responseId: attributes['ai.response.id'],
      usage: usageOf(
        pick(attributes, ['ai.usage.inputTokens', 'ai.usage.promptTokens', 'ai.usage.tokens']),
        pick(attributes, ['ai.usage.outputTokens', 'ai.usage.completionTokens']),
      ),
      metadata: underPrefix(attributes, 'ai.telemetry.metadata.'),
    };
  },
  sessionAttributes: SESSION_KEYS.flatMap((key) => [`ai.telemetry.metadata.${key}`, `ai.settings.context.${key}`]),
  captureHint: () => "set recordInputs and recordOutputs to true in the call's telemetry settings",
};

function kindOf(operation: string): SpanKind {
  if (operation.startsWith('ai.toolCall')) return 'tool';
  if (operation.startsWith('ai.embed')) return 'embedding';
  return operation.startsWith('ai.rerank') ? 'rerank' : 'llm';
}

function reply(attributes: Attributes): Value {
  const content = pick(attributes, ['ai.response.object', 'ai.response.text', 'ai.result.object', 'ai.result.text']);
  const calls = listOf(decode(pick(attributes, ['ai.response.toolCalls', 'ai.result.toolCalls'])));
  if (content === undefined && calls.length === 0) return undefined;
  return [{ role: 'assistant', content: content ?? null, tool_calls: calls }];
}
