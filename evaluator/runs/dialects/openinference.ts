import type { Attributes } from '../../spans/span.js';
import { indexed } from '../content/indexed.js';
import { usageOf } from '../content/usage.js';
import { pick, type Value } from '../content/values.js';
import { commonKind, type Dialect } from './dialect.js';

const WORK = ['openinference.span.kind', 'input.value', 'output.value', 'llm.model_name'];

export const openInference: Dialect = {
  read({ attributes }) {
    if (pick(attributes, WORK) === undefined) return undefined;
    const stated = attributes['openinference.span.kind'];
    const kind = stated === undefined && attributes['llm.model_name'] !== undefined ? 'llm' : commonKind(stated);
    const input = attributes['input.value'];
    return {
      kind,
      input,
      output: attributes['output.value'],
      // On a chain's span, the LangChain instrumentation lists only the first message.
      messages: kind === 'llm' || input === undefined ? list(attributes, 'llm.input_messages') : undefined,
      replies: list(attributes, 'llm.output_messages'),
      query: attributes['reranker.query'],
      inputDocuments: kind === 'rerank' ? list(attributes, 'reranker.input_documents') : undefined,
      documents:
        (kind === 'rerank' ? list(attributes, 'reranker.output_documents') : undefined) ??
        list(attributes, 'retrieval.documents'),
      toolName: attributes['tool.name'],
      toolCallId: pick(attributes, ['tool_call.id', 'tool.id']),
      model: pick(attributes, ['llm.model_name', 'embedding.model_name', 'reranker.model_name']),
      usage: usageOf(attributes['llm.token_count.prompt'], attributes['llm.token_count.completion']),
    };
  },
  captureHint: ({ attributes }) =>
    attributes['openinference.span.kind'] === undefined
      ? undefined
      : 'unset OPENINFERENCE_HIDE_INPUTS, OPENINFERENCE_HIDE_OUTPUTS and the other OPENINFERENCE_HIDE_* variables, or set input.value and output.value on your own spans',
};

/** A Phoenix data frame has the whole list too, but its items keep dotted keys such as `message.role`. */
function list(attributes: Attributes, name: string): Value {
  return indexed(attributes, name) ?? attributes[name];
}
