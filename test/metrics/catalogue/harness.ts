import { expect } from 'vitest';
import type { Case } from '../../../evaluator/datasets/case.js';
import { planMetrics } from '../../../evaluator/experiments/score/metric-plan.js';
import { scoreRun } from '../../../evaluator/experiments/score/score-run.js';
import type { Subject } from '../../../evaluator/metrics/metric.js';
import type { Score } from '../../../evaluator/metrics/score.js';
import type { Document, Run } from '../../../evaluator/runs/run.js';
import { aCase, aRun } from '../../support/runs.js';

type Settings = Parameters<typeof planMetrics>[0];
type Around = Pick<Subject, 'judge' | 'session' | 'otherAnswers'>;

/** Scores one run as a scoring does. `scores` are by `metric` or `step/metric`. */
export async function scoreWith(settings: Settings, run: Run, fields?: Partial<Case>, around: Around = {}) {
  // Metrics remember their work by run, and a test may hold one run to several cases.
  const fresh = around.session ? run : { ...run };
  const result = await scoreRun(fresh, fields && aCase(fields), await planMetrics(settings), around);
  const scores: Record<string, Score> = Object.fromEntries([
    ...result.scores.map((score) => [score.metric, score]),
    ...result.steps.flatMap((step) => step.scores.map((score) => [`${step.name}/${score.metric}`, score])),
  ]);
  return { ...result, scores };
}

type Choice = NonNullable<Settings['metrics']>[number];

/** The score of one chosen metric. */
export async function scoreOf(choice: Choice, run: Run, fields?: Partial<Case>, around?: Around) {
  const chosen = { ...(typeof choice === 'string' ? { name: choice } : choice), as: 'chosen' };
  const { scores } = await scoreWith({ metrics: [chosen] }, run, fields, around);
  return scores.chosen ?? Object.values(scores).find(({ metric }) => metric === 'chosen');
}

export const answering = (answer: string | null) =>
  aRun({ question: 'When does the ferry leave?', steps: [{ name: 'write', kind: 'llm', output: answer }] });

export const searching = (documents: Partial<Document>[]) =>
  aRun({
    question: 'When does the ferry leave?',
    steps: [
      { name: 'search', kind: 'retrieval', documents: documents.map((document) => ({ text: '', ...document })) },
      { name: 'write', kind: 'llm', output: 'At nine.' },
    ],
  });

export const skipped = (reason: RegExp) => ({
  status: 'skipped',
  value: null,
  explanation: expect.stringMatching(reason),
});
