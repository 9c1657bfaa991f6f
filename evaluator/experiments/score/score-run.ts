import type { Case } from '../../datasets/case.js';
import { diagnose } from '../../diagnosis/diagnose.js';
import { applyMetric } from '../../metrics/apply-metric.js';
import { followFacts } from '../../metrics/evidence/follow-facts.js';
import type { Metric, Subject } from '../../metrics/metric.js';
import { forget } from '../../metrics/once-per-run.js';
import type { Score } from '../../metrics/score.js';
import type { RunResult } from '../../results/run-result.js';
import type { Run, Step } from '../../runs/run.js';
import type { MetricPlan } from './metric-plan.js';
import { stepResults } from './step-results.js';
import { verdictOf, whyUnscored } from './verdict.js';

/** Measures one run and its steps, decides its status, and finds the cause if it failed. */
export async function scoreRun(
  run: Run,
  testCase: Case | undefined,
  plan: MetricPlan,
  { judge, session = [run], otherAnswers }: Pick<Subject, 'judge' | 'session' | 'otherAnswers'>,
): Promise<RunResult> {
  const references = testCase?.references ?? [];
  const subjectOf = (step: Step | undefined, output: string | null, expected: string[]): Subject => ({
    run,
    step,
    case: testCase,
    judge,
    session,
    otherAnswers,
    output,
    expected,
  });
  const subject = subjectOf(undefined, run.answer, references);
  const measured = whenAll([
    measure(plan.ofAnswer, subject),
    ...run.steps.map((step) =>
      measure(plan.ofSteps, subjectOf(step, step.output, targetOf(step, testCase) ?? references)),
    ),
  ]);
  // With no judge nothing is waited for, so a run is done, and its analysis dropped, before the next one starts.
  const [scores = [], ...scoresOfSteps] = measured instanceof Promise ? await measured : measured;
  const stepScores = new Map(run.steps.map((step, index) => [step.spanId, scoresOfSteps[index] ?? []]));
  const { status, failed } = verdictOf(run, scores, scoresOfSteps, plan);
  const diagnosis =
    status === 'fail' ? diagnose({ subject, failed, scores, stepScores, concernOf: plan.concernOf }) : undefined;
  const undiagnosed = diagnosis && 'undiagnosed' in diagnosis ? diagnosis.undiagnosed : undefined;
  const facts = followFacts(subject, scores);
  forget(run);

  return {
    runId: run.runId,
    sessionId: run.sessionId,
    traceIds: run.traceIds,
    turn: turnOf(run, session),
    caseId: testCase?.id ?? null,
    replica: run.replica,
    history: session[0] === run && run.history.length > 0 ? run.history : undefined,
    question: run.question,
    answer: run.answer,
    references,
    tags: testCase?.tags ?? {},
    parameters: run.parameters ?? {},
    startedAt: new Date(Number(run.startNs / 1_000_000n)).toISOString(),
    durationMs: run.durationMs,
    usage: run.usage,
    status,
    note: status === 'unscored' ? whyUnscored(run, references.length > 0, scores) : undiagnosed,
    scores,
    steps: stepResults(run, stepScores),
    facts: facts.length > 0 ? facts : undefined,
    rootCause: diagnosis && 'rootCause' in diagnosis ? diagnosis.rootCause : null,
  };
}

/** A run's history is cut short in a long session, so its length does not tell. */
function turnOf(run: Run, session: readonly Run[]): number {
  return Math.max(run.history.length, (session[0]?.history.length ?? 0) + session.indexOf(run)) + 1;
}

function targetOf({ name }: Step, testCase: Case | undefined): string[] | undefined {
  const target = testCase?.steps && Object.hasOwn(testCase.steps, name) ? testCase.steps[name] : undefined;
  return target === undefined ? undefined : [target];
}

function measure(metrics: Metric[], subject: Subject): Score[] | Promise<Score[]> {
  return whenAll(
    metrics.filter((metric) => metric.appliesTo?.(subject) ?? true).map((metric) => applyMetric(metric, subject)),
  );
}

function whenAll<T>(values: (T | Promise<T>)[]): T[] | Promise<T[]> {
  return values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as T[]);
}
