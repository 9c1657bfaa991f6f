import { addUsage } from '../content/usage.js';
import type { Usage } from '../run.js';
import type { StepNode } from './step-node.js';

interface Below {
  usage?: Usage;
  /** Some call of a model has no count of its own. */
  incomplete: boolean;
}

/**
 * Takes out of a step's usage what the steps below it count. Where each call below has its count, the total above is
 * dropped whole: some agents report a sum over all their turns.
 */
export function countTokensOnce(childrenFirst: StepNode[]): void {
  const below = new Map<StepNode, Below>();
  for (const node of childrenFirst) {
    const { step, parent } = node;
    const own = below.get(node) ?? { incomplete: false };
    if (step.kind !== 'llm' && step.usage && own.usage) {
      const inputTokens = Math.max(step.usage.inputTokens - own.usage.inputTokens, 0);
      const outputTokens = Math.max(step.usage.outputTokens - own.usage.outputTokens, 0);
      if (own.incomplete && inputTokens + outputTokens > 0) step.usage = { inputTokens, outputTokens };
      else delete step.usage;
    }
    if (!parent || node.sideline === 'embedding') continue;
    const counted = step.usage !== undefined && step.usage.inputTokens + step.usage.outputTokens > 0;
    const sum = below.get(parent) ?? { incomplete: false };
    if (counted || own.usage) sum.usage = addUsage(sum.usage, addUsage(step.usage, own.usage));
    sum.incomplete ||= !counted && (step.kind === 'llm' || own.incomplete);
    below.set(parent, sum);
  }
}
