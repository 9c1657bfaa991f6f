import type { Attributes, Span } from '../../spans/span.js';
import { decode } from '../content/decode.js';
import { field, isRecord, label, listOf, numberOf, pick } from '../content/values.js';
import type { Dialect, Reading } from './dialect.js';
import { readEventList } from './gen-ai-events.js';

const MODEL_CALL = /^(?:Chat [Cc]ompletion|Completion|Message|Responses API|streaming response)(?: with | from |$)/;
const REPLY_KEYS = ['response_data', 'output', 'response', 'gen_ai.output.messages', 'gen_ai.usage.output_tokens'];
const MOST_SECONDS = 86_400;
/** What a message says of one call only, and so is no part of a step's name. */
const OUTCOME = / (?:failed: |took \d|triggered=).*/s;

/** Logfire's instrumentations of the OpenAI and Anthropic clients and the OpenAI Agents SDK, and its decorator. */
export const logfire: Dialect = {
  read(span) {
    const template = span.attributes['logfire.msg_template'];
    if (typeof template !== 'string') return undefined;
    const reading = readIntegration(span, template);
    // The span is named by the template, with its placeholders unfilled.
    if (reading) return { ...reading, name: label(span.attributes['logfire.msg'])?.replace(OUTCOME, '') };
    const threw = span.status.code === 'error' && template.startsWith('Calling ');
    return threw || span.attributes.return !== undefined ? readFunction(span.attributes) : undefined;
  },
  captureHint: ({ scope }) =>
    scope.name === 'logfire.openai_agents' ? 'set trace_include_sensitive_data=True in RunConfig' : undefined,
};

function readIntegration(span: Span, template: string): Reading | undefined {
  const { attributes } = span;
  if (template.startsWith('Embedding') && attributes.request_data !== undefined) {
    return { kind: 'embedding', input: attributes.request_data };
  }
  const namesModel = attributes['gen_ai.request.model'] !== undefined;
  if (attributes.request_data !== undefined || (namesModel && MODEL_CALL.test(template))) return readModelCall(span);
  if (template === 'Agent run: {name!r}') return { kind: 'agent' };
  if (template.startsWith('Guardrail {name!r}')) return { kind: 'check' };
  if (template !== 'Function: {name}') return undefined;
  const error = label(field(decode(attributes.error), 'message'));
  return { kind: 'tool', toolName: attributes.name, input: attributes.input, output: attributes.output, error };
}

function readModelCall({ attributes, status, endNs }: Span): Reading {
  const isLog = attributes['logfire.span_type'] === 'log';
  const listed = readEventList(withChoices(attributes));
  const hasReply = (listed?.replies ?? pick(attributes, REPLY_KEYS)) !== undefined;
  // A stream's span ends as the stream opens. A log at its end has the request again, the reply and the time taken.
  if (!isLog && status.code !== 'error' && !hasReply) return { kind: 'setup' };
  const streamed = isLog ? field(decode(attributes.response_data), 'combined_chunk_content') : undefined;
  const seconds = (isLog ? numberOf(attributes.duration) : undefined) ?? 0;
  return {
    ...listed,
    kind: 'llm',
    input: attributes.input ?? attributes.request_data,
    output: attributes.output ?? streamed ?? attributes.response_data,
    startNs: seconds > 0 && seconds < MOST_SECONDS ? endNs - BigInt(Math.round(seconds * 1e9)) : undefined,
  };
}

/** A reply of the Responses API is listed as the last messages of the conversation. */
function withChoices({ events }: Attributes): Attributes[] {
  const listed = listOf(decode(events)).filter(isRecord);
  const lastSent = listed.findLastIndex((event) => field(event, 'role') !== 'assistant');
  return listed.map((event, at) => (at > lastSent ? { 'event.name': 'gen_ai.choice', message: event } : event));
}

/** The decorator makes an attribute of each argument. */
function readFunction(attributes: Attributes): Reading {
  const isArgument = ([key]: [string, unknown]): boolean => !key.includes('.') && key !== 'return' && key !== 'self';
  const given = Object.entries(attributes).filter(isArgument);
  return {
    input: Object.fromEntries(given.map(([key, value]) => [key, decode(value) ?? null])),
    output: attributes.return,
    incidental: attributes.question === undefined,
  };
}
