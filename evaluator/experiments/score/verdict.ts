import { answerContext } from '../../metrics/evidence/answer-context.js';
import type { Score } from '../../metrics/score.js';
import type { RunStatus } from '../../results/run-result.js';
import type { Run } from '../../runs/run.js';
import { isRefusal } from '../../text/refusal.js';
import type { MetricPlan } from './metric-plan.js';

export interface Verdict {
  status: RunStatus;
  /** The scores that failed the run. */
  failed: Score[];
}

/** A run with a score that could not be had may still fail on the others, but it never passes. */
export function verdictOf(run: Run, answerScores: Score[], scoresOfSteps: Score[][], plan: MetricPlan): Verdict {
  const group = plan.deciding.find((names) =>
    answerScores.some(({ metric, status }) => names.has(metric) && status !== 'skipped'),
  );
  const deciding = [
    ...answerScores.filter(({ metric }) => group?.has(metric) || plan.alwaysDeciding.has(metric)),
    ...run.steps.flatMap(
      (step, at) => scoresOfSteps[at]?.filter(({ metric }) => plan.decidesOnStep(metric, step)) ?? [],
    ),
  ];
  const failed = deciding.filter(({ passed }) => passed === false);
  if (failed.length > 0 || run.error !== undefined) return { status: 'fail', failed };
  if ([answerScores, ...scoresOfSteps].some(holdsError)) return { status: 'error', failed };
  // A refusal is never unfaithful, but a bot that always declines must not pass for that.
  const passes = deciding.some(({ metric, passed }) => passed && !(metric === 'faithfulness' && declines(run)));
  return { status: passes ? 'pass' : 'unscored', failed };
}

export const holdsError = (scores: Score[]): boolean => scores.some(({ status }) => status === 'error');

const declines = ({ answer }: Run): boolean => answer !== null && isRefusal(answer);

export function whyUnscored(run: Run, hasReference: boolean, scores: Score[] = []): string {
  if (run.answer === null) {
    return (
      run.captureHint ?? 'The trace holds no answer. Record it as the output of the last step or of the root span.'
    );
  }
  if (hasReference) return 'No metric with a threshold could be applied.';
  if (declines(run))
    return 'The answer declines, and with no reference nothing says whether it should. Give its question one in a dataset (--dataset).';
  const skipped = scores.find(({ metric }) => metric === 'faithfulness')?.explanation;
  const reason = skipped && answerContext(run).length > 0 ? `There is no reference. ${skipped}` : undefined;
  return `${reason ?? 'There is no reference and no context to hold the answer against.'} Give its question a reference in a dataset (--dataset), or add --judge.`;
}
