import type { Judge } from '../../judges/judge.js';
import { estimateTokens } from '../../judges/prompts/tokens.js';

/** An output that a person graded, with what they needed to grade it. */
export interface GradedExample {
  question?: string;
  reference?: string;
  context?: string;
  /** The name of the step, where the output is a step's. */
  step?: string;
  input?: string;
  output: string;
  /** In the terms of the metric: `2`, `yes`, `4 or more`. */
  grade: string | number;
  reason?: string;
}

/** By metric. */
export type GradedExamples = Record<string, GradedExample[]>;

const ABOUT_EXAMPLES = `## Graded examples
Blocks whose labels start with "example" are other outputs, which the owner's people have graded. Each label names the \
criterion, and "grade" is the grade that the output should get by it. Use them to see where the owner draws the line, \
for that criterion alone. Do not grade them, and never take them as context or reference for what you do grade.`;

/** A judge that is shown the examples of these metrics. They quote traces, so they go with the material. */
export function withExamples(judge: Judge, examples: GradedExamples | undefined, metrics: readonly string[]): Judge {
  const blocks = metrics
    .flatMap((metric) => examplesOf(examples, metric).map((example) => ({ metric, example })))
    .map(({ metric, example }, index) => [`example_${index + 1}.${metric}`, JSON.stringify(example)] as const);
  if (blocks.length === 0) return judge;
  return {
    name: judge.name,
    promptTokens: judge.promptTokens && judge.promptTokens - estimateTokens(ABOUT_EXAMPLES + blocks.join()),
    ask: (question) =>
      judge.ask({
        ...question,
        instructions: `${question.instructions}\n\n${ABOUT_EXAMPLES}`,
        material: { ...Object.fromEntries(blocks), ...question.material },
      }),
  };
}

function examplesOf(examples: GradedExamples | undefined, metric: string): GradedExample[] {
  return (examples && Object.hasOwn(examples, metric) && examples[metric]) || [];
}
