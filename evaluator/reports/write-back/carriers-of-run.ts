import type { RootCause } from '../../diagnosis/root-cause.js';
import type { Score } from '../../metrics/score.js';
import type { RunResult } from '../../results/run-result.js';
import type { Run, Step } from '../../runs/run.js';
import { carrierJson, double, flag, text } from './carrier-json.js';

/** Backends cut long values, Tempo at 2,048 bytes. The whole text is in results.jsonl. */
const LONGEST_EXPLANATION = 1000;

/** As JSON: one carrier under the run's root, and one under each step that has a score or is the root cause. */
export function carriersOfRun(result: RunResult, run: Run): string[] {
  const steps = new Map(run.steps.map((step) => [step.traceId + step.spanId, step]));
  const carriers = [runCarrier(result, run)];
  for (const { traceId, spanId, scores } of result.steps) {
    const step = steps.get(traceId + spanId);
    const cause = result.rootCause?.spanId === spanId ? result.rootCause : null;
    const given = scores.filter(wasAttempted);
    if (step && (cause || given.length > 0)) carriers.push(stepCarrier(step, given, cause));
  }
  return carriers;
}

function runCarrier(result: RunResult, run: Run): string {
  const scores = result.scores.filter(wasAttempted);
  const responseId = run.steps.find((step) => step.spanId === run.answerSpanId)?.responseId;
  const attributes =
    text('otel_eval.status', result.status) +
    text('otel_eval.run.id', result.runId) +
    text('otel_eval.run.service', run.service) +
    text('otel_eval.run.case', result.caseId) +
    text('otel_eval.note', result.note && shortened(result.note)) +
    text('session.id', result.sessionId === run.root.traceId ? undefined : result.sessionId);
  return carrierJson(
    run.root,
    `evaluation: ${result.status}`,
    attributes + causeAttributes(result.rootCause) + searchable(scores),
    scores.map((score) => resultAttributes(score, responseId)),
  );
}

function stepCarrier(step: Step, scores: Score[], cause: RootCause | null): string {
  return carrierJson(
    step,
    cause ? 'evaluation: root cause' : 'evaluation: step',
    causeAttributes(cause) + searchable(scores),
    scores.map((score) => resultAttributes(score, step.responseId)),
  );
}

/** A skipped metric evaluated nothing, so it has no result to send. */
const wasAttempted = (score: Score): boolean => score.status !== 'skipped';

function causeAttributes(cause: RootCause | null): string {
  if (!cause) return '';
  return (
    text('otel_eval.root_cause.step', cause.step) +
    text('otel_eval.root_cause.kind', cause.kind) +
    text('otel_eval.root_cause.fault', cause.fault) +
    text('otel_eval.root_cause.span_id', cause.spanId) +
    text('otel_eval.root_cause.explanation', shortened(cause.explanation))
  );
}

/** Not every backend searches inside events. */
function searchable(scores: Score[]): string {
  let attributes = '';
  for (const { metric, value, passed } of scores) {
    attributes += double(`otel_eval.score.${metric}`, value) + flag(`otel_eval.failed.${metric}`, passed === false);
  }
  return attributes;
}

function resultAttributes({ metric, status, value, passed, explanation, judge }: Score, responseId?: string): string {
  return (
    text('gen_ai.evaluation.name', metric) +
    double('gen_ai.evaluation.score.value', value) +
    text('gen_ai.evaluation.score.label', passed === null ? undefined : passed ? 'pass' : 'fail') +
    text('error.type', status === 'error' ? 'evaluation_failed' : undefined) +
    text('gen_ai.evaluation.explanation', shortened(explanation)) +
    text('gen_ai.response.id', responseId) +
    text('otel_eval.judge', judge === 'builtin' ? undefined : judge)
  );
}

function shortened(prose: string): string {
  return prose.length > LONGEST_EXPLANATION ? `${prose.slice(0, LONGEST_EXPLANATION - 1)}…` : prose;
}
