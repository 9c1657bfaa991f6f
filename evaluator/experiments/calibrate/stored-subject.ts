import type { Subject } from '../../metrics/metric.js';
import type { StepResult } from '../../results/run-result.js';
import type { Run, Step } from '../../runs/run.js';
import type { Pair } from './pair-labels.js';

const nanoseconds = (ms: number): bigint => BigInt(Math.round(ms * 1e6));

/**
 * What a metric needs to measure a labelled answer or step again, from the results alone, since the traces may be gone.
 * The results keep neither the roles of a prompt's messages nor a case's step targets.
 */
export function storedSubject({ result, history, step }: Pair): Subject {
  const { runId, sessionId, traceIds, question, answer, durationMs, usage, references, tags, caseId } = result;
  const run: Run = {
    runId,
    sessionId,
    traceIds,
    question,
    answer,
    history,
    steps: result.steps.map(stepOf),
    answerSpanId: result.steps.findLast(({ output }) => output !== null && output === answer)?.spanId,
    root: { traceId: traceIds[0] ?? '', spanId: '', startNs: 0n, endNs: nanoseconds(durationMs) },
    startNs: 0n,
    durationMs,
    usage,
  };
  return {
    run,
    step: run.steps.find(({ spanId }) => spanId === step?.spanId),
    case: caseId === null ? undefined : { id: caseId, question: question ?? '', references, tags },
    output: step ? step.output : answer,
    expected: references,
  };
}

function stepOf({ offsetMs, selfMs: _, scores: __, error, ...step }: StepResult): Step {
  const startNs = nanoseconds(offsetMs);
  return {
    ...step,
    startNs,
    endNs: startNs + nanoseconds(step.durationMs),
    error: error === undefined ? undefined : { message: error },
  };
}
