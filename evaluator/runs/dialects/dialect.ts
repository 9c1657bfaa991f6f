import type { Attributes, Span } from '../../spans/span.js';
import type { Value } from '../content/values.js';
import type { StepKind, Usage } from '../run.js';

/** `embedding` and `check` (a guardrail, an evaluator) are steps that never write the answer. `setup` is no step. */
export type SpanKind = StepKind | 'embedding' | 'check' | 'setup';

/** Where a dialect keeps each thing. Content is handed over as it stands, and decoded only if it is used. */
export interface Reading {
  /** Left out where the dialect says no more than that the span is a step. */
  kind?: SpanKind;
  /** Where the span's own name or start is not the step's. */
  name?: string;
  startNs?: bigint;
  /** It may be any function of any app, so it is a step only in a trace that has surer ones. */
  incidental?: boolean;
  input?: Value;
  output?: Value;
  /** Input that stands beside the messages or the query, and does not repeat them. */
  furtherInput?: Value;
  system?: Value;
  messages?: Value;
  replies?: Value;
  query?: Value;
  inputDocuments?: Value;
  documents?: Value;
  toolName?: Value;
  toolCallId?: Value;
  toolArguments?: Value;
  toolResult?: Value;
  model?: Value;
  responseId?: Value;
  usage?: Usage;
  /** What the app says that the whole run was given and returned. */
  runInput?: Value;
  runOutput?: Value;
  /** A failure that the span's status does not show. */
  error?: string;
  truncated?: boolean;
  cached?: boolean;
  metadata?: Attributes;
  values?: Attributes;
}

export interface Dialect {
  /** Undefined where the span shows no work in this dialect. */
  read(span: Span): Reading | undefined;
  sessionAttributes?: string[];
  /** How to switch content capture on, for a span that this dialect reads. */
  captureHint?(span: Span): string | undefined;
}

/** Looks a dialect's word for a kind up in any letter case. */
export function kindTable(kinds: Record<string, SpanKind>): (name: Value) => SpanKind | undefined {
  const table = new Map(Object.entries(kinds));
  return (name) => (typeof name === 'string' ? table.get(name.toLowerCase()) : undefined);
}

/** The words that most dialects share. */
export const commonKind = kindTable({
  llm: 'llm',
  chat_model: 'llm',
  generation: 'llm',
  retrieval: 'retrieval',
  retriever: 'retrieval',
  rerank: 'rerank',
  reranker: 'rerank',
  tool: 'tool',
  agent: 'agent',
  embedding: 'embedding',
  guardrail: 'check',
  evaluator: 'check',
});
