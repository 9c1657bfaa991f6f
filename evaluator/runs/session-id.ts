import type { Attributes, Span } from '../spans/span.js';
import { type AttributeMapping, attributeNames } from './attribute-mapping.js';
import { decode } from './content/decode.js';
import { label } from './content/values.js';
import { DIALECTS } from './dialects/dialects.js';

const STANDARD = ['session.id', 'gen_ai.conversation.id'];
const SESSION_ATTRIBUTES = [
  ...new Set([...STANDARD, ...DIALECTS.flatMap((dialect) => dialect.sessionAttributes ?? []), 'session_id']),
];
/** Some libraries fill the conversation id with the id of one response. */
const RESPONSE_ID = /^(?:resp_|chatcmpl-)/;

export function sessionIdOf(span: Span, mapping?: AttributeMapping): string | undefined {
  if (mapping?.sessionId !== undefined) {
    const names = attributeNames(mapping.sessionId);
    const mapped = firstId(span.attributes, names) ?? firstId(span.resource, names);
    if (mapped !== undefined) return mapped;
  }
  return firstId(span.attributes, SESSION_ATTRIBUTES) ?? firstId(span.resource, STANDARD);
}

function firstId(attributes: Attributes, names: string[]): string | undefined {
  for (const name of names) {
    const stated = label(attributes[name]);
    // MLflow writes every value as JSON.
    const id = stated?.startsWith('"') ? label(decode(stated)) : stated;
    if (id !== undefined && id !== attributes['gen_ai.response.id'] && !RESPONSE_ID.test(id)) return id;
  }
  return undefined;
}
