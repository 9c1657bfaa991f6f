import type { Attributes } from '../../spans/span.js';
import { decode, decodeNotingCuts } from '../content/decode.js';
import { usageOf } from '../content/usage.js';
import { field, isRecord, listOf, pick } from '../content/values.js';
import type { Dialect, Reading } from './dialect.js';
import { readEventList } from './gen-ai-events.js';

const CONVERSATION = ['pydantic_ai.all_messages', 'all_messages_events'];

export const pydanticAi: Dialect = {
  read({ attributes, scope }) {
    const isAgent = attributes.agent_name !== undefined && attributes.model_name !== undefined;
    if (isAgent || pick(attributes, CONVERSATION) !== undefined) return readAgent(attributes);
    if (attributes['gen_ai.operation.name'] === undefined && attributes['gen_ai.tool.name'] === undefined)
      return undefined;
    if (scope.name !== 'pydantic-ai' && pick(attributes, ['events', 'tool_arguments']) === undefined) return undefined;
    return {
      ...readEventList(listOf(decode(attributes.events)).filter(isRecord)),
      toolArguments: attributes.tool_arguments,
      toolResult: attributes.tool_response,
    };
  },
  captureHint: () => 'set include_content=True in InstrumentationSettings',
};

function readAgent(attributes: Attributes): Reading {
  const { value, cut } = decodeNotingCuts(pick(attributes, CONVERSATION));
  const conversation = listOf(value);
  const last = conversation.at(-1);
  const replied = field(last, 'role') === 'assistant';
  const hasResult = attributes.final_result !== undefined;
  return {
    kind: 'agent',
    messages: value === undefined ? undefined : conversation.slice(0, replied ? -1 : undefined),
    replies: replied && !hasResult ? [last ?? null] : undefined,
    output: attributes.final_result,
    model: attributes.model_name,
    usage: usageOf(
      attributes['gen_ai.aggregated_usage.input_tokens'],
      attributes['gen_ai.aggregated_usage.output_tokens'],
    ),
    truncated: cut || undefined,
  };
}
