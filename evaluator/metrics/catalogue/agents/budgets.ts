import { flowOf } from '../../evidence/flow.js';
import type { Measurement, Outcome, Subject } from '../../metric.js';
import type { Definition } from '../definition.js';

function heldTo(budget: number, used: number, unit: string): Measurement {
  const isWithin = used <= budget;
  return {
    value: Number(isWithin),
    raw: used,
    explanation: `Took ${used} ${unit}, ${isWithin ? 'within' : 'over'} the budget of ${budget}.`,
  };
}

function latency({ run, step }: Subject, maxMs: number): Outcome {
  const steps = step ? [step, ...flowOf(run).tree.descendantsOf(step)] : run.steps;
  if (steps.some(({ cached }) => cached)) return { skipped: 'A step was replayed from a cache.' };
  return heldTo(maxMs, (step ?? run).durationMs, 'ms');
}

function tokens({ run, step }: Subject, maxTokens: number): Outcome {
  const parts = step ? [step, ...flowOf(run).tree.descendantsOf(step)] : [run];
  const used = parts.reduce((sum, { usage }) => sum + (usage ? usage.inputTokens + usage.outputTokens : 0), 0);
  return used === 0 ? { skipped: 'The trace counts no tokens.' } : heldTo(maxTokens, used, 'tokens');
}

export const budgets: Definition[] = [
  {
    name: 'latency_budget',
    description: 'Whether the run, or the step, took no longer than maxMs.',
    measures: 'output',
    concern: 'budget',
    needs: [],
    threshold: 1,
    options: { maxMs: 'required' },
    build: ({ maxMs = 0 }) => ({ variant: `${maxMs}ms`, measure: (subject) => latency(subject, maxMs) }),
  },
  {
    name: 'token_budget',
    description: 'Whether the run, or the step with those inside it, used no more than maxTokens.',
    measures: 'output',
    concern: 'budget',
    needs: ['token counts'],
    threshold: 1,
    options: { maxTokens: 'required' },
    build: ({ maxTokens = 0 }) => ({ variant: `${maxTokens}`, measure: (subject) => tokens(subject, maxTokens) }),
  },
];
