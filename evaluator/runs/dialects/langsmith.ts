import { commonKind, type Dialect } from './dialect.js';

export const langSmith: Dialect = {
  read({ attributes }) {
    const kind = attributes['langsmith.span.kind'];
    if (kind === undefined) return undefined;
    // Its operation name calls a retriever `embeddings` and a prompt template `chat`, so the kind is always stated.
    return {
      kind: commonKind(kind) ?? 'chain',
      input: attributes['gen_ai.prompt'],
      output: attributes['gen_ai.completion'],
    };
  },
  // Not `langsmith.trace.session_id`, which names the project.
  sessionAttributes: ['session_id', 'thread_id', 'conversation_id'].map((key) => `langsmith.metadata.${key}`),
  captureHint: () => 'unset LANGSMITH_HIDE_INPUTS and LANGSMITH_HIDE_OUTPUTS',
};
