import { label, pick, type Value } from '../content/values.js';
import type { Dialect } from './dialect.js';

const REQUEST = 'gcp.vertex.agent.llm_request';
const RESPONSE = 'gcp.vertex.agent.llm_response';
const ARGUMENTS = 'gcp.vertex.agent.tool_call_args';
const RESULT = 'gcp.vertex.agent.tool_response';
/** Versions that follow no convention tell the kind by the span's name alone. */
const OLD_AGENT = /^agent_run \[/;
const OLD_TOOL = /^(?:tool_call|tool_response) \[(.+)\]$/;

export const googleAdk: Dialect = {
  read({ name, attributes, scope }) {
    if (pick(attributes, [REQUEST, ARGUMENTS, RESULT]) === undefined) {
      return scope.name === 'gcp.vertex.agent' && OLD_AGENT.test(name) ? { kind: 'agent' } : undefined;
    }
    const toolName = label(attributes['gen_ai.tool.name']) ?? OLD_TOOL.exec(name)?.[1];
    // Parallel calls each have their span; this one only sums them up.
    if (toolName?.startsWith('(merged')) return { kind: 'setup' };
    if (toolName !== undefined || pick(attributes, [ARGUMENTS, RESULT]) !== undefined) {
      return { kind: 'tool', toolName, toolArguments: attributes[ARGUMENTS], toolResult: captured(attributes[RESULT]) };
    }
    return { kind: 'llm', input: captured(attributes[REQUEST]), output: captured(attributes[RESPONSE]) };
  },
  sessionAttributes: ['gcp.vertex.agent.session_id'],
  captureHint: () => 'set ADK_CAPTURE_MESSAGE_CONTENT_IN_SPANS=true',
};

function captured(value: Value): Value {
  return value === '{}' ? undefined : value;
}
