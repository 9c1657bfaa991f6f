import type { Span } from '../../spans/span.js';
import type { AttributeMapping } from '../attribute-mapping.js';
import { buildRuns } from '../build-runs.js';
import type { Run, Step } from '../run.js';
import type { Request } from './request-span.js';

/** The app's spans for the last of a session's requests. Those that did not continue its trace go by their time. */
export function spansOfLastRequest(requests: Request[], spans: Span[]): Span[] {
  const last = requests.at(-1);
  if (!last || requests.length === 1) return spans;
  const sent = new Set(requests.map(({ traceId }) => traceId));
  return spans.filter(({ traceId, startNs }) =>
    sent.has(traceId) ? traceId === last.traceId : startNs >= last.startNs,
  );
}

/**
 * The one run of a session that `otel-eval run` drove. What was asked, and whether it was answered, is known from the
 * requests; the app's spans add the steps. The earlier turns only lead up to the case's question, and are its history.
 */
export function requestedRun(requests: Request[], spans: Span[], mapping?: AttributeMapping): Run {
  const request = requests.at(-1) as Request;
  const { sessionId, question, caseId, replica, error } = request;
  const traced = joined(buildRuns({ sessionId, spans: spansOfLastRequest(requests, spans) }, mapping));
  const run = traced ?? blackBox(request);
  const known = {
    question,
    caseId,
    replica,
    history: requests.slice(0, -1).map((turn) => ({ question: turn.question, answer: turn.answer ?? null })),
    // What the app says that it used is the truth, whatever it was asked to use.
    parameters: { ...request.parameters, ...run.parameters },
  };
  if (error !== undefined) {
    const steps = run.steps.some((step) => step.error) ? run.steps : [...run.steps, stepOf(request)];
    return { ...run, ...known, steps, answer: null, answerSpanId: undefined, error: run.error ?? error };
  }
  if (request.answer === undefined || (request.isGuess && (run.answer !== null || run.error !== undefined))) {
    return { ...run, ...known };
  }
  return { ...run, ...known, answer: request.answer, error: undefined, captureHint: undefined };
}

/** One request is one turn, even where its spans alone look like several. */
function joined(runs: Run[]): Run | undefined {
  const [first, last] = [runs[0], runs.at(-1)];
  if (!first || !last || first === last) return first;
  const total = (tokens: 'inputTokens' | 'outputTokens'): number =>
    runs.reduce((sum, run) => sum + run.usage[tokens], 0);
  return {
    ...last,
    runId: first.runId,
    traceIds: [...new Set(runs.flatMap((run) => run.traceIds))],
    steps: runs.flatMap((run) => run.steps),
    startNs: first.startNs,
    durationMs: Number(last.startNs - first.startNs) / 1e6 + last.durationMs,
    usage: { inputTokens: total('inputTokens'), outputTokens: total('outputTokens') },
    parameters: Object.assign({}, ...runs.map((run) => run.parameters)),
  };
}

function blackBox(request: Request): Run {
  const { traceId, spanId, startNs, endNs, sessionId, question } = request;
  const step = stepOf(request);
  return {
    runId: `${traceId}-${spanId}`,
    sessionId,
    traceIds: [traceId],
    question,
    answer: step.output,
    history: [],
    steps: [step],
    answerSpanId: spanId,
    root: { traceId, spanId, startNs, endNs },
    startNs,
    durationMs: step.durationMs,
    usage: { inputTokens: 0, outputTokens: 0 },
    captureHint: 'No answer was found in the reply, and no span holds one. Set target.answer to its path in the reply.',
  };
}

function stepOf({ traceId, spanId, startNs, endNs, question, answer, error }: Request): Step {
  return {
    traceId,
    spanId,
    name: 'request',
    kind: 'chain',
    startNs,
    endNs,
    durationMs: Number(endNs - startNs) / 1e6,
    input: question,
    output: answer ?? null,
    error: error === undefined ? undefined : { message: error },
  };
}
