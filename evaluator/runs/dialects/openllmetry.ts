import type { Attributes, Span } from '../../spans/span.js';
import { decodeNotingCuts } from '../content/decode.js';
import { isRecord, label, pick, underPrefix, type Value } from '../content/values.js';
import { commonKind, type Dialect, kindTable } from './dialect.js';

const requestKind = kindTable({ chat: 'llm', completion: 'llm', embedding: 'embedding', rerank: 'rerank' });
const WORK = ['traceloop.span.kind', 'llm.request.type', 'traceloop.entity.input', 'gen_ai.task.input'];
/** The LlamaIndex instrumentation calls these tasks, like any other method. */
const EMBEDS = /\.get_(?:query|text)_embedding/;
const CALLBACK_KEYS = new Set(['tags', 'metadata', 'kwargs']);

export const openLlmetry: Dialect = {
  read(span) {
    const { attributes } = span;
    const documents = queryResults(span);
    if (pick(attributes, WORK) === undefined) return documents && { kind: 'retrieval', documents };
    const input = decodeNotingCuts(pick(attributes, ['traceloop.entity.input', 'gen_ai.task.input']));
    const output = decodeNotingCuts(pick(attributes, ['traceloop.entity.output', 'gen_ai.task.output']));
    const kind = EMBEDS.test(span.name)
      ? 'embedding'
      : (requestKind(attributes['llm.request.type']) ?? commonKind(attributes['traceloop.span.kind']));
    const [given, returned] = [withoutCallbackData(input.value), withoutCallbackData(output.value)];
    return {
      kind,
      input: given,
      output: returned,
      // The standard attributes of a tool repeat the callback's data.
      toolArguments: given === input.value ? undefined : given,
      toolResult: returned === output.value ? undefined : returned,
      toolName: kind === 'tool' ? pick(attributes, ['gen_ai.tool.name', 'traceloop.entity.name']) : undefined,
      truncated: input.cut || output.cut || undefined,
    };
  },
  sessionAttributes: ['session_id', 'thread_id', 'conversation_id', 'chat_id'].map(
    (name) => `traceloop.association.properties.${name}`,
  ),
  captureHint: () => 'set TRACELOOP_TRACE_CONTENT=true',
};

/** The LangChain instrumentation records a callback's tags and settings beside the data. */
function withoutCallbackData(value: Value): Value {
  if (!isRecord(value) || value.args !== undefined || value.kwargs === undefined || value.lc !== undefined)
    return value;
  const data = pick(value, ['inputs', 'input_str', 'outputs', 'output']);
  return data ?? Object.fromEntries(Object.entries(value).filter(([key]) => !CALLBACK_KEYS.has(key)));
}

/** A vector store's span is a step only where it recorded the texts that it found. */
function queryResults({ events }: Span): Attributes[] | undefined {
  const results = events.flatMap<Attributes>(({ name, attributes }) =>
    name === 'db.query.result' ? (underPrefix(attributes, 'db.query.result.') ?? []) : [],
  );
  return results.some((result) => label(result.document) !== undefined) ? results : undefined;
}
