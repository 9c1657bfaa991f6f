import { createHash } from 'node:crypto';
import type { GradedExamples } from './graded-examples.js';
import { DEFAULT_PROMPTS, type PromptName, type Prompts } from './prompts.js';

export interface JudgingSettings {
  /** What the chatbot is for, and what its steps do. */
  workflow?: string;
  policies?: string[];
  prompts?: Partial<Prompts>;
  eachStepAlone?: boolean;
  /** Outputs that people graded, by metric, to show the judge where the line is. */
  gradedExamples?: GradedExamples;
}

function promptOf(settings: JudgingSettings, name: PromptName): string {
  return (settings.prompts?.[name] ?? DEFAULT_PROMPTS[name]).trim();
}

/** A section of a prompt, or none. */
export function aboutWorkflow(workflow: string | undefined): string[] {
  return workflow?.trim() ? [`## The application, as its owner describes it\n${workflow.trim()}`] : [];
}

/** One of the three prompts that open a call, with the workflow and the rubrics of the given criteria. */
export function instructionsFor(
  settings: JudgingSettings,
  opening: PromptName,
  criteria: readonly PromptName[],
): string {
  return [
    promptOf(settings, opening),
    ...aboutWorkflow(settings.workflow),
    ...criteria.map((name) => `## ${name}\n${promptOf(settings, name)}`),
  ].join('\n\n');
}

/** Two experiments' judged scores are comparable only where this is the same. The analysis shapes no score. */
export function promptHash(settings: JudgingSettings, ofChosenMetrics: string[] = []): string {
  const names = (Object.keys(DEFAULT_PROMPTS) as PromptName[]).filter((name) => name !== 'analysis');
  const parts = [instructionsFor(settings, 'answer', names), settings.policies ?? [], settings.eachStepAlone === true];
  const examples = settings.gradedExamples ? [settings.gradedExamples] : [];
  return createHash('sha256')
    .update(JSON.stringify([...parts, ...examples, ...ofChosenMetrics]))
    .digest('hex')
    .slice(0, 12);
}
