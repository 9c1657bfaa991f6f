import type { Metric } from '../metric.js';

/** A user's metric is for the answer, or for the steps that it names by their own name or their tool's. */
export function placement(steps: readonly string[] | undefined): Pick<Metric, 'target' | 'appliesTo'> {
  if (!steps) return { target: 'answer' };
  return {
    target: 'step',
    appliesTo: ({ step }) => steps.some((name) => name === step?.name || name === step?.toolName),
  };
}

/** A name must serve in `--min NAME=VALUE`, as a column and as an attribute's value. */
export const METRIC_NAME = /^\p{L}[\p{L}\p{N}_-]*$/u;
export const METRIC_NAME_RULE = 'must start with a letter, and hold only letters, digits, "_" and "-"';
