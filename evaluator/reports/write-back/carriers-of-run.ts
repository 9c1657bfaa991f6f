import type { RootCause } from '../../diagnosis/root-cause.js';
import type { Score } from '../../metrics/score.js';
import type { RunResult } from '../../results/run-result.js';
import type { Run, Step } from '../../runs/run.js';
import {
  doubleAttribute,
  type KeyValue,
  textAttribute,
  textAttributes,
  trueAttribute,
} from '../../spans/export/key-value.js';
import { type Carrier, carrierUnder } from './carrier.js';

/** Backends cut long values, Tempo at 2,048 bytes. The whole text is in results.jsonl. */
const LONGEST_EXPLANATION = 1000;

/** One carrier under the run's root, and one under each step that has a score or is the root cause. */
export function carriersOfRun(result: RunResult, run: Run): Carrier[] {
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

function runCarrier(result: RunResult, run: Run): Carrier {
  const scores = result.scores.filter(wasAttempted);
  const responseId = run.steps.find((step) => step.spanId === run.answerSpanId)?.responseId;
  const attributes = textAttributes({
    'otel_eval.status': result.status,
    'otel_eval.run.id': result.runId,
    'otel_eval.run.service': run.service,
    'otel_eval.run.case': result.caseId,
    'otel_eval.note': result.note && shortened(result.note),
    'session.id': result.sessionId === run.root.traceId ? undefined : result.sessionId,
  });
  if (result.rootCause) attributes.push(...causeAttributes(result.rootCause));
  return carrierUnder(
    run.root,
    `evaluation: ${result.status}`,
    attributes.concat(searchable(scores)),
    scores.map((score) => resultAttributes(score, responseId)),
  );
}

function stepCarrier(step: Step, scores: Score[], cause: RootCause | null): Carrier {
  return carrierUnder(
    step,
    cause ? 'evaluation: root cause' : 'evaluation: step',
    cause ? [...causeAttributes(cause), ...searchable(scores)] : searchable(scores),
    scores.map((score) => resultAttributes(score, step.responseId)),
  );
}

/** A skipped metric evaluated nothing, so it has no result to send. */
const wasAttempted = (score: Score): boolean => score.status !== 'skipped';

function causeAttributes(cause: RootCause): KeyValue[] {
  return textAttributes({
    'otel_eval.root_cause.step': cause.step,
    'otel_eval.root_cause.kind': cause.kind,
    'otel_eval.root_cause.fault': cause.fault,
    'otel_eval.root_cause.span_id': cause.spanId,
    'otel_eval.root_cause.explanation': shortened(cause.explanation),
  });
}

/** Not every backend searches inside events. */
function searchable(scores: Score[]): KeyValue[] {
  const attributes: KeyValue[] = [];
  for (const { metric, value, passed } of scores) {
    if (value !== null) attributes.push(doubleAttribute(`otel_eval.score.${metric}`, value));
    if (passed === false) attributes.push(trueAttribute(`otel_eval.failed.${metric}`));
  }
  return attributes;
}

function resultAttributes(score: Score, responseId: string | undefined): KeyValue[] {
  const attributes = [textAttribute('gen_ai.evaluation.name', score.metric)];
  if (score.value !== null) attributes.push(doubleAttribute('gen_ai.evaluation.score.value', score.value));
  if (score.passed !== null) {
    attributes.push(textAttribute('gen_ai.evaluation.score.label', score.passed ? 'pass' : 'fail'));
  }
  if (score.status === 'error') attributes.push(textAttribute('error.type', 'evaluation_failed'));
  if (score.explanation) attributes.push(textAttribute('gen_ai.evaluation.explanation', shortened(score.explanation)));
  if (responseId) attributes.push(textAttribute('gen_ai.response.id', responseId));
  if (score.judge !== 'builtin') attributes.push(textAttribute('otel_eval.judge', score.judge));
  return attributes;
}

function shortened(text: string): string {
  return text.length > LONGEST_EXPLANATION ? `${text.slice(0, LONGEST_EXPLANATION - 1)}…` : text;
}
