import type { StepTree } from '../metrics/evidence/step-tree.js';
import type { Step } from '../runs/run.js';

/** The model that asked for a tool, or else the agent that ran it. */
export function callerOf(tool: Step, tree: StepTree): Step | undefined {
  const parent = tree.parentOf(tool);
  if (parent?.kind === 'llm') return parent;
  const models = tree.finished
    .slice(0, tree.position(tool))
    .filter((step) => step.kind === 'llm' && !tree.encloses(tool, step));
  const asked = models.findLast((model) => model.toolCalls?.some((call) => call.name === (tool.toolName ?? tool.name)));
  return (
    asked ??
    (parent?.kind === 'agent' ? (models.findLast((model) => tree.encloses(parent, model)) ?? parent) : undefined)
  );
}
