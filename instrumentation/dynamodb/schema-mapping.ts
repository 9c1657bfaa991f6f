import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { type HrTime, SpanStatusCode } from '@opentelemetry/api';
import type { ReadableSpan } from '@opentelemetry/sdk-trace-base';
import { type Fields, fieldsOf, listOf, parsedIfJson } from '../content/fields.js';
import { GEN_AI, OWN } from '../semconv.js';

/** The most that DynamoDB takes in the sort key of an index; a longer value would have the item refused. */
const MAX_BYTES = 1024;

export function seconds([whole, nanos]: HrTime): number {
  return whole + nanos / 1e9;
}

/** Copies values to top-level attributes. A path names a span attribute, or leads into the step. */
export function mappedAttributes(
  span: ReadableSpan,
  sessionId: string,
  mapping: Record<string, string>,
): Record<string, AttributeValue> {
  let step: Fields | undefined;
  const entries = Object.entries(mapping).flatMap(([name, path]) => {
    step ??= asStep(span, sessionId);
    const value = toAttributeValue(own(span.attributes, path) ?? path.split('.').reduce(own, step));
    return value ? [[name, value] as const] : [];
  });
  return Object.fromEntries(entries);
}

function own(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? (value as Fields)[key] : undefined;
}

/** The span in the shape that chatbot-test-framework gives a step, so that its mappings carry over. */
function asStep(span: ReadableSpan, sessionId: string): Fields {
  const { attributes } = span;
  const json = (key: string): unknown => parsedIfJson(attributes[key]);
  const metadata = Object.fromEntries(
    Object.keys(attributes)
      .filter((key) => key.startsWith(OWN.metadataPrefix))
      .map((key) => {
        const value = attributes[key];
        return [key.slice(OWN.metadataPrefix.length), /^[[{]/.test(String(value)) ? json(key) : value];
      }),
  );
  const question = attributes[GEN_AI.query] ?? lastText(json(GEN_AI.inputMessages));
  const rest = json(GEN_AI.toolArguments) ?? json(OWN.input);
  return {
    metadata,
    ...metadata,
    run_id: sessionId,
    name: span.name,
    status: span.status.code === SpanStatusCode.ERROR ? 'error' : 'success',
    start_time: seconds(span.startTime),
    end_time: seconds(span.endTime),
    latency: seconds([span.endTime[0] - span.startTime[0], span.endTime[1] - span.startTime[1]]),
    inputs: { args: question === undefined ? listOf(rest) : [question], kwargs: { question, ...fieldsOf(rest) } },
    outputs:
      json(OWN.output) ?? json(GEN_AI.toolResult) ?? json(GEN_AI.documents) ?? lastText(json(GEN_AI.outputMessages)),
  };
}

function lastText(messages: unknown): unknown {
  const parts = listOf(fieldsOf(listOf(messages).at(-1)).parts).map(fieldsOf);
  return parts.find((part) => part.type === 'text')?.content;
}

function toAttributeValue(value: unknown): AttributeValue | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  if (typeof value === 'boolean') return { BOOL: value };
  if (typeof value === 'number') {
    const isInRange = value === 0 || (Math.abs(value) >= 1e-130 && Math.abs(value) < 1e126);
    return isInRange ? { N: String(value) } : undefined;
  }
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_BYTES));
  return { S: text.slice(0, read) };
}
