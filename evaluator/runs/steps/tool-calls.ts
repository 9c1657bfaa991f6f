import { render } from '../content/render.js';
import type { ToolCall } from '../run.js';
import type { StepNode } from './step-node.js';
import { assign } from './to-node.js';

/** Completes the tools' steps from the messages around them, and finds the tools among steps of unknown kind. */
export function matchToolCalls(nodes: StepNode[]): void {
  if (!nodes.some(({ step }) => step.toolCalls)) return;
  const calls = new Map<string, ToolCall>();
  const results = new Map<string, string>();
  const requested = new Set<string>();
  const recorded = new Set<string | undefined>();
  for (const { step } of nodes) {
    recorded.add(step.toolName);
    for (const call of step.toolCalls ?? []) {
      requested.add(call.name);
      if (call.id !== undefined) calls.set(call.id, call);
    }
    for (const { toolCallId, text } of step.messages ?? []) if (toolCallId !== undefined) results.set(toolCallId, text);
  }
  for (const node of nodes) {
    const { step, toolCallId } = node;
    if (step.kind === 'chain' && requested.has(step.name) && !recorded.has(step.name) && !step.toolCalls) {
      assign(step, { kind: 'tool', toolName: step.name, toolArguments: node.given });
    }
    if (step.kind !== 'tool' || toolCallId === undefined) continue;
    const toolArguments = step.toolArguments ?? calls.get(toolCallId)?.arguments;
    if (toolArguments !== undefined) assign(step, { toolArguments, input: step.input ?? render(toolArguments) });
    step.output ??= results.get(toolCallId) ?? null;
  }
}
