import type { Span } from '../../spans/span.js';
import { label } from '../content/values.js';
import type { Reading } from '../dialects/dialect.js';
import type { Step } from '../run.js';
import { Content } from './content.js';
import { errorOf } from './step-error.js';
import { readInput } from './step-input.js';
import type { StepNode } from './step-node.js';
import { readOutput } from './step-output.js';
import { readTool } from './tool-content.js';

/** One span as a step, before anything around it is known. */
export function toNode(span: Span, reading: Reading): StepNode {
  const kind = reading.kind ?? 'chain';
  const sideline = kind === 'embedding' || kind === 'check' ? kind : undefined;
  const { name = span.name, startNs = span.startNs } = reading;
  const step: Step = {
    traceId: span.traceId,
    spanId: span.spanId,
    name,
    kind: kind === 'embedding' || kind === 'check' || kind === 'setup' ? 'chain' : kind,
    startNs,
    endNs: span.endNs,
    durationMs: Math.max(Number(span.endNs - startNs), 0) / 1e6,
    input: null,
    output: null,
  };
  const { runInput, runOutput, toolCallId } = reading;
  const node: StepNode = {
    step,
    span,
    children: [],
    outermost: span,
    sideline,
    runInput,
    runOutput,
    toolCallId: label(toolCallId),
  };
  const content = new Content();
  if (kind === 'tool') assign(step, readTool(span.name, reading, content));
  else addContent(node, reading, content);
  assign(step, {
    model: label(reading.model),
    responseId: label(reading.responseId),
    usage: reading.usage,
    error: errorOf(span, reading.error),
    truncated: reading.truncated || content.cut || undefined,
    cached: reading.cached,
    metadata: reading.metadata,
    values: reading.values,
  });
  if (step.error && step.output === '') step.output = null;
  return node;
}

function addContent(node: StepNode, reading: Reading, content: Content): void {
  const { step } = node;
  const input = readInput(reading, content);
  node.inputCut = content.cut;
  step.input = input.text;
  // A vector is no result that anyone reads.
  if (node.sideline === 'embedding') return;
  const output = readOutput(step.name, reading, input, content);
  if (output.isToolResult && reading.kind === undefined) {
    assign(step, { kind: 'tool', ...readTool(step.name, reading, content) });
    return;
  }
  node.given = input.value;
  node.asked = input.asked;
  node.conversation = input.conversation;
  node.said = output.said;
  // A span that is only known to have found documents, and that also answers, is a whole pipeline.
  if (step.kind === 'retrieval' && output.said !== undefined) step.kind = 'chain';
  assign(step, {
    output: output.text,
    inputDocuments: input.documents,
    documents: output.documents,
    messages: step.kind === 'llm' ? input.conversation : undefined,
    toolCalls: output.toolCalls,
    usage: output.usage,
  });
}

/** Leaves out what is undefined, so that a step holds only what the trace recorded. */
export function assign(step: Step, fields: Partial<Step>): void {
  const target = step as unknown as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key as keyof Step];
    if (value !== undefined) target[key] = value;
  }
}
