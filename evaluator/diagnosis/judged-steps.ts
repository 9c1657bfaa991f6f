import { flowOf } from '../metrics/evidence/flow.js';
import { because } from '../metrics/evidence/wording.js';
import type { Score } from '../metrics/score.js';
import type { Step } from '../runs/run.js';
import { blame, type Failure, type RootCause } from './root-cause.js';

/**
 * The first step that the judge found at fault, up to the given one. A step that did its job with bad input is
 * correct but not relevant: it is a victim.
 */
export function judgedStep({ subject, stepScores }: Failure, upTo?: Step): RootCause | undefined {
  if (!subject.run.steps.some((step) => stepScores.get(step.spanId)?.some(({ metric }) => metric.startsWith('step_'))))
    return undefined;
  const { tree } = flowOf(subject.run);
  const verdict = (step: Step, metric: string): Score | undefined =>
    stepScores.get(step.spanId)?.find((score) => score.metric === metric && score.status === 'scored');
  const judged = tree.finished.slice(0, upTo && tree.position(upTo) + 1).filter((step) => !step.error);
  const incorrect = judged.filter((step) => fails(verdict(step, 'step_correctness')));
  // A slip that left the step's output serving the question is less likely to be what spoilt the answer.
  const step = incorrect.find((other) => fails(verdict(other, 'step_relevance'))) ?? incorrect[0];
  if (step) return blameJudged(step, 'did not do its job', verdict(step, 'step_correctness'));

  const first = judged.find((other) => fails(verdict(other, 'step_relevance')));
  const fedWell = first && judged.every((other) => !tree.couldFeed(other, first) || verdict(other, 'step_relevance'));
  return fedWell
    ? blameJudged(first, 'was the first step whose output did not serve the question', verdict(first, 'step_relevance'))
    : undefined;
}

function fails(score: Score | undefined): boolean {
  return score?.status === 'scored' && !(score.passed ?? (score.value ?? 1) >= 0.5);
}

function blameJudged(step: Step, finding: string, score: Score | undefined): RootCause {
  return blame(step, 'judged', `${step.name} ${finding}, according to the judge${because(score)}`);
}
