import type { Attributes } from '../../spans/span.js';
import { usageOf } from '../content/usage.js';
import { pick } from '../content/values.js';
import { commonKind, type Dialect, kindTable, type Reading, type SpanKind } from './dialect.js';

const operationKind = kindTable({
  chat: 'llm',
  'chat.completions': 'llm',
  'chat.streaming_completions': 'llm',
  text_completion: 'llm',
  completion: 'llm',
  generate_content: 'llm',
  call_llm: 'llm',
  responses: 'llm',
  embeddings: 'embedding',
  retrieve: 'retrieval',
  vector_db_retrieve: 'retrieval',
  search_memory: 'retrieval',
  reranking: 'rerank',
  rerank_documents: 'rerank',
  execute_tool: 'tool',
  invoke_agent: 'agent',
  create_agent: 'setup',
  guardrail_check: 'check',
  evaluation: 'check',
});

/** Some processors copy ids and the agent's name to every span, so only these show work. */
const WORK = [
  'gen_ai.operation.name',
  'gen_ai.request.model',
  'gen_ai.response.model',
  'gen_ai.input.messages',
  'gen_ai.output.messages',
  'gen_ai.retrieval.query.text',
  'gen_ai.retrieval.documents',
  'gen_ai.tool.name',
  'gen_ai.usage.input_tokens',
  'gen_ai.usage.prompt_tokens',
];
const CAPTURE = 'OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT';

/** The current OpenTelemetry GenAI conventions, with the spellings that libraries used before these settled. */
export const genAi: Dialect = {
  read({ attributes }) {
    return pick(attributes, WORK) === undefined ? undefined : readGenAi(attributes, kindOf(attributes));
  },
  sessionAttributes: ['gen_ai.conversation.id', 'gen_ai.session.id'],
  captureHint({ attributes, scope }) {
    if (pick(attributes, ['gen_ai.input.messages_ref', 'gen_ai.output.messages_ref']) !== undefined) {
      return 'record the messages on the spans, and not only at the address in gen_ai.output.messages_ref';
    }
    if (scope.name.startsWith('@opentelemetry/')) {
      return `set ${CAPTURE}=true, and export the logs and score them with the traces: the messages are log records`;
    }
    return (
      `set ${CAPTURE}=SPAN_ONLY and OTEL_SEMCONV_STABILITY_OPT_IN=gen_ai_latest_experimental ` +
      '(older instrumentations take =true, and write log records: score those with the traces), ' +
      'or set gen_ai.input.messages and gen_ai.output.messages on your own spans'
    );
  },
};

export function readGenAi(attributes: Attributes, kind?: SpanKind): Reading {
  return {
    kind,
    system: attributes['gen_ai.system_instructions'],
    messages: attributes['gen_ai.input.messages'],
    replies: attributes['gen_ai.output.messages'],
    input: pick(attributes, ['gen_ai.input', 'gen_ai.agent.invocation_input']),
    output: pick(attributes, ['gen_ai.output', 'genai.output', 'gen_ai.agent.invocation_output']),
    query: attributes['gen_ai.retrieval.query.text'],
    inputDocuments: attributes['gen_ai.rerank.input_documents'],
    documents: pick(attributes, ['gen_ai.retrieval.documents', 'gen_ai.rerank.output_documents']),
    toolName: attributes['gen_ai.tool.name'],
    toolCallId: attributes['gen_ai.tool.call.id'],
    toolArguments: pick(attributes, [
      'gen_ai.tool.call.arguments',
      'gen_ai.tool.arguments',
      'gen_ai.tool.args',
      'gen_ai.tool.input',
    ]),
    toolResult: pick(attributes, ['gen_ai.tool.call.result', 'gen_ai.tool.result', 'gen_ai.tool.output']),
    model: pick(attributes, ['gen_ai.request.model', 'gen_ai.response.model']),
    responseId: attributes['gen_ai.response.id'],
    usage: usageOf(
      pick(attributes, ['gen_ai.usage.input_tokens', 'gen_ai.usage.prompt_tokens']),
      pick(attributes, ['gen_ai.usage.output_tokens', 'gen_ai.usage.completion_tokens']),
    ),
  };
}

function kindOf(attributes: Attributes): SpanKind | undefined {
  const operation = attributes['gen_ai.operation.name'];
  const model = pick(attributes, ['gen_ai.request.model', 'gen_ai.response.model']);
  if (operation !== undefined) {
    const callsModel = operation !== 'invoke_workflow' && model !== undefined && 'gen_ai.input.messages' in attributes;
    return operationKind(operation) ?? commonKind(operation) ?? (callsModel ? 'llm' : undefined);
  }
  if (pick(attributes, ['gen_ai.retrieval.documents', 'gen_ai.retrieval.query.text']) !== undefined) return 'retrieval';
  if (model !== undefined) return /embed/i.test(String(model)) ? 'embedding' : 'llm';
  return attributes['gen_ai.tool.name'] === undefined ? undefined : 'tool';
}
