import type { Score } from '../../../metrics/score.js';
import { OVERALL } from '../../../results/labels/label.js';
import type { ReviewQuestion } from '../../../results/labels/review-question.js';
import type { RunResult, StepResult } from '../../../results/run-result.js';
import type { Summary } from '../../../results/summary.js';
import { own } from '../parts/format.js';

/** Something that a person can be asked of an answer or a step. */
export interface Criterion extends Partial<ReviewQuestion> {
  name: string;
  score?: Score;
}

export function criteriaOf(
  run: RunResult,
  step: StepResult | undefined,
  questions: ReviewQuestion[],
  { thresholds, descriptions }: Summary,
): Criterion[] {
  const { scores } = step ?? run;
  const asked = questions.filter((question) => question.step === step?.name);
  const metrics = scores.map(({ metric }) => metric);
  const withThreshold = metrics.filter((metric) => Object.hasOwn(thresholds, metric));
  const names = [OVERALL, ...asked.map(({ name }) => name), ...withThreshold, ...metrics];
  return [...new Set(names)].map((name) => ({
    name,
    question:
      name === OVERALL ? (step ? 'Did this step do its job?' : 'Is this a good answer?') : own(descriptions, name),
    ...asked.find((question) => question.name === name),
    score: scores.find(({ metric }) => metric === name),
  }));
}
