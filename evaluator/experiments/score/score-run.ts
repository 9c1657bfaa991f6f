import type { Case } from '../../datasets/case.js';
import { diagnose } from '../../diagnosis/diagnose.js';
import { applyMetric } from '../../metrics/apply-metric.js';
import { followFacts } from '../../metrics/evidence/follow-facts.js';
import type { Metric, Subject } from '../../metrics/metric.js';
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
  const subject: Subject = {
    run,
    case: testCase,
    judge,
    session,
    otherAnswers,
    output: run.answer,
    expected: references,
  };
  const [scores = [], ...scoresOfSteps] = await Promise.all([
    measure(plan.ofAnswer, subject),
    ...run.steps.map((step) => measure(plan.ofSteps, subjectOfStep(step, subject))),
  ]);
  const stepScores = new Map(run.steps.map((step, index) => [step.spanId, scoresOfSteps[index] ?? []]));
  const { status, failed } = verdictOf(run, scores, scoresOfSteps, plan);
  const diagnosis = status === 'fail' ? diagnose({ subject, failed, scores, stepScores }) : undefined;
  const undiagnosed = diagnosis && 'undiagnosed' in diagnosis ? diagnosis.undiagnosed : undefined;
  const facts = followFacts(subject, scores);

  return {
    runId: run.runId,
    sessionId: run.sessionId,
    traceIds: run.traceIds,
    turn: run.history.length + 1,
    caseId: testCase?.id ?? null,
    replica: run.replica,
    question: run.question,
    answer: run.answer,
    references,
    tags: testCase?.tags ?? {},
    parameters: run.parameters ?? {},
    startedAt: new Date(Number(run.startNs / 1_000_000n)).toISOString(),
    durationMs: run.durationMs,
    usage: run.usage,
    status,
    note: status === 'unscored' ? whyUnscored(run, references.length > 0) : undiagnosed,
    scores,
    steps: stepResults(run, stepScores),
    facts: facts.length > 0 ? facts : undefined,
    rootCause: diagnosis && 'rootCause' in diagnosis ? diagnosis.rootCause : null,
  };
}

function subjectOfStep(step: Step, ofAnswer: Subject): Subject {
  const targets = ofAnswer.case?.steps;
  const target = targets && Object.hasOwn(targets, step.name) ? targets[step.name] : undefined;
  return { ...ofAnswer, step, output: step.output, expected: target === undefined ? ofAnswer.expected : [target] };
}

function measure(metrics: Metric[], subject: Subject): Promise<Score[]> {
  return Promise.all(
    metrics.filter((metric) => metric.appliesTo?.(subject) ?? true).map((metric) => applyMetric(metric, subject)),
  );
}
