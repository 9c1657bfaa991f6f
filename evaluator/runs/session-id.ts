import type { Attributes, Span } from '../spans/span.js';
import { type AttributeMapping, attributeNames } from './attribute-mapping.js';

// `langsmith.trace.session_id` is absent on purpose: it names the project.
const SESSION_ATTRIBUTES = [
  'session.id',
  'gen_ai.conversation.id',
  'langfuse.session.id',
  'gcp.vertex.agent.session_id',
  'traceloop.association.properties.session_id',
  'traceloop.association.properties.thread_id',
  'langsmith.metadata.session_id',
  'langsmith.metadata.thread_id',
  'langsmith.metadata.conversation_id',
  'mlflow.trace.session',
  'ai.telemetry.metadata.sessionId',
  'ai.telemetry.metadata.session_id',
  'ai.settings.context.sessionId',
  'gen_ai.session.id',
  'session_id',
];

export function sessionIdOf(span: Span, mapping?: AttributeMapping): string | undefined {
  if (mapping?.sessionId !== undefined) {
    const names = attributeNames(mapping.sessionId);
    const mapped = firstId(span.attributes, names) ?? firstId(span.resource, names);
    if (mapped !== undefined) return mapped;
  }
  return firstId(span.attributes, SESSION_ATTRIBUTES);
}

function firstId(attributes: Attributes, names: string[]): string | undefined {
  for (const name of names) {
    const value = attributes[name];
    if (typeof value === 'number') return String(value);
    if (typeof value !== 'string' || value === '') continue;
    // Some libraries fill the conversation id with the id of one response.
    if (value !== attributes['gen_ai.response.id']) return value;
  }
  return undefined;
}
