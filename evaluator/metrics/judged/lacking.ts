import type { Skipped, Subject } from '../metric.js';

export const NO_JUDGE: Skipped = { skipped: 'No judge is configured.' };

export function noOutput({ step }: Pick<Subject, 'step'>): Skipped {
  return { skipped: `The trace holds no ${step ? 'output of this step' : 'answer'}.` };
}
