import type { Step } from '../../runs/run.js';
import type { Metric } from '../metric.js';

/** A step goes by its own name, or its tool's. */
export function isNamed(step: Step | undefined, names: readonly string[]): boolean {
  return names.some((name) => name === step?.name || name === step?.toolName);
}

/** A user's metric is for the answer, or for the steps that it names. */
export function placement(steps: readonly string[] | undefined): Pick<Metric, 'target' | 'appliesTo'> {
  if (!steps) return { target: 'answer' };
  return { target: 'step', appliesTo: ({ step }) => isNamed(step, steps) };
}

/** A name must serve in `--min NAME=VALUE`, as a column and as an attribute's value. */
export const METRIC_NAME = /^\p{L}[\p{L}\p{N}_-]*$/u;
export const METRIC_NAME_RULE = 'must start with a letter, and hold only letters, digits, "_" and "-"';
