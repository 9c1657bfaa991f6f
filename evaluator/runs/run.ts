import type { Attributes, AttributeValue } from '../spans/span.js';

export type StepKind = 'llm' | 'retrieval' | 'rerank' | 'tool' | 'agent' | 'chain';

export interface Document {
  id?: string;
  /** What a person would call it: a file name, title or URL from its metadata. */
  source?: string;
  /** Empty where the trace recorded only the id. */
  text: string;
  score?: number;
}

export interface ToolCall {
  id?: string;
  name: string;
  arguments?: AttributeValue;
}

export interface Message {
  /** `system`, `user`, `assistant`, `tool`, or whatever else the app used. */
  role: string;
  text: string;
  toolCalls?: ToolCall[];
  /** On a tool's result: the call that it answers. */
  toolCallId?: string;
}

export interface Usage {
  inputTokens: number;
  outputTokens: number;
}

/** A span that did the chatbot's work. */
export interface Step {
  traceId: string;
  spanId: string;
  /** The nearest ancestor that is a step too. */
  parentSpanId?: string;
  name: string;
  kind: StepKind;
  startNs: bigint;
  endNs: bigint;
  durationMs: number;
  /** As text for people and judges; null where it was not captured. */
  input: string | null;
  output: string | null;
  /** The documents that the step was handed, where the trace records them. */
  inputDocuments?: Document[];
  /** The documents that it returned, in order. Empty means that it returned none; absent, that none are recorded. */
  documents?: Document[];
  /** What a model was sent. */
  messages?: Message[];
  /** The calls that a model asked for. */
  toolCalls?: ToolCall[];
  toolName?: string;
  toolArguments?: AttributeValue;
  model?: string;
  responseId?: string;
  /** Only what no descendant counts too, so that the steps add up to the run. */
  usage?: Usage;
  error?: { type?: string; message: string };
  /** Content was cut short by a size limit, so what is absent from it proves nothing. */
  truncated?: boolean;
  /** The result was replayed from a cache, so the duration says nothing of the step. */
  cached?: boolean;
  metadata?: Attributes;
  /** Named intermediate values that the app logged. */
  values?: Attributes;
}

export interface Turn {
  question: string | null;
  answer: string | null;
}

/** A span that scores can be attached to. */
export interface SpanReference {
  traceId: string;
  spanId: string;
  startNs: bigint;
  endNs: bigint;
}

/** One turn of a session: a question, the steps taken, the answer. */
export interface Run extends Turn {
  /** Derived from the spans alone, so that it is the same in every scoring. */
  runId: string;
  sessionId: string;
  traceIds: string[];
  /** The earlier turns of the session, oldest first; at most the last 100. */
  history: Turn[];
  /** By start time, a parent before its children. */
  steps: Step[];
  /** The innermost step whose output is the answer. */
  answerSpanId?: string;
  /** The span that stands for the whole run. */
  root: SpanReference;
  startNs: bigint;
  durationMs: number;
  usage: Usage;
  service?: string;
  /** From the attribute `otel_eval.case.id`. */
  caseId?: string;
  replica?: number;
  parameters?: Record<string, string | number | boolean>;
  /** The run ended in an error, and gave no answer. */
  error?: string;
  /** Where content is missing: how to switch capture on for this instrumentation. */
  captureHint?: string;
}
