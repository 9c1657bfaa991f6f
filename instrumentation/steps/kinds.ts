import type { Span } from '@opentelemetry/api';
import { captureJson, captureMessages, captureText } from '../content/capture.js';
import { toDocuments } from '../content/documents.js';
import { textPart, toParts } from '../content/messages.js';
import type { ModelReply } from '../content/model-reply.js';
import { splitInput } from '../content/split-input.js';
import { GEN_AI, OWN } from '../semconv.js';

export type StepKind = 'llm' | 'retrieval' | 'rerank' | 'tool' | 'agent' | 'chain';

/** How a kind of step is written in the GenAI conventions. */
export interface Convention {
  operation: string;
  nameAttribute?: string;
  /** Its result may be a model's reply. */
  replies: boolean;
  captureInput(span: Span, args: readonly unknown[]): void;
  captureOutput(span: Span, result: unknown): void;
}

const chat = { replies: true, captureInput: captureChatInput, captureOutput: captureOtherOutput };

export const CONVENTIONS: Record<StepKind, Convention> = {
  llm: { ...chat, operation: 'chat' },
  retrieval: searchConvention('retrieval', false),
  rerank: searchConvention('rerank', true),
  tool: {
    operation: 'execute_tool',
    nameAttribute: GEN_AI.toolName,
    replies: false,
    captureInput: (span, args) => captureJson(span, GEN_AI.toolArguments, args.length > 1 ? args : args[0]),
    captureOutput: (span, result) =>
      typeof result === 'string'
        ? captureText(span, GEN_AI.toolResult, result)
        : captureJson(span, GEN_AI.toolResult, result),
  },
  agent: { ...chat, operation: 'invoke_agent', nameAttribute: GEN_AI.agentName },
  chain: { ...chat, operation: 'invoke_workflow', nameAttribute: GEN_AI.workflowName },
};

export function captureReply(span: Span, { parts, finishReason = 'stop' }: ModelReply): void {
  captureMessages(span, GEN_AI.outputMessages, [{ role: 'assistant', parts, finish_reason: finishReason }]);
}

function captureChatInput(span: Span, args: readonly unknown[]): void {
  const { question, messages = [], system, rest } = splitInput(args, { messages: true, bareDocuments: true });
  if (question !== undefined) messages.push({ role: 'user', parts: [textPart(question)] });
  if (messages.length > 0) captureMessages(span, GEN_AI.inputMessages, messages);
  if (system !== undefined) captureJson(span, GEN_AI.systemInstructions, toParts(system));
  captureJson(span, OWN.input, rest);
}

function searchConvention(operation: string, bareDocuments: boolean): Convention {
  const captureInput: Convention['captureInput'] = (span, args) => {
    const { question, rest } = splitInput(args, { messages: false, bareDocuments });
    captureText(span, GEN_AI.query, question);
    captureJson(span, OWN.input, rest);
  };
  return { operation, replies: false, captureInput, captureOutput: captureDocuments };
}

function captureDocuments(span: Span, result: unknown): void {
  const { documents, results, matches, hits } = Object(result);
  const found = toDocuments(documents ?? results ?? matches ?? hits ?? result);
  if (found) captureJson(span, GEN_AI.documents, found);
  else captureOtherOutput(span, result);
}

function captureOtherOutput(span: Span, result: unknown): void {
  captureJson(span, OWN.output, result);
}
