import { DIALECTS } from '../dialects/dialects.js';
import type { StepNode } from '../steps/step-node.js';

const OWN_ATTRIBUTES =
  'record gen_ai.input.messages and gen_ai.output.messages on the spans, or name your own attributes in the configuration';

/** How to switch capture on, for the instrumentation that should have recorded the answer. */
export function captureHint(nodes: StepNode[]): string | undefined {
  const blank = nodes.filter(({ step, sideline }) => step.output === null && !sideline);
  const isBlind = nodes.every(({ step }) => step.input === null && step.output === null);
  const culprit =
    blank.findLast(({ step }) => step.kind === 'llm') ??
    (isBlind ? blank[0] : blank.findLast(({ step, children }) => children.length === 0 && step.kind !== 'tool'));
  if (!culprit) return undefined;
  for (const dialect of DIALECTS) {
    const hint = dialect.read(culprit.span) && dialect.captureHint?.(culprit.span);
    if (hint) return sentence(hint);
  }
  return sentence(OWN_ATTRIBUTES);
}

const sentence = (cure: string): string => `The answer was not captured. To capture content, ${cure}.`;
