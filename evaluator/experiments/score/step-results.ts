import type { Score } from '../../metrics/score.js';
import type { StepResult } from '../../results/run-result.js';
import type { Run, Step } from '../../runs/run.js';

const milliseconds = (ns: bigint): number => Number(ns / 1000n) / 1000;

export function stepResults(run: Run, scores: ReadonlyMap<string, Score[]>): StepResult[] {
  const insideMs = timeInChildren(run.steps);
  return run.steps.map((step) => ({
    spanId: step.spanId,
    traceId: step.traceId,
    parentSpanId: step.parentSpanId,
    name: step.name,
    kind: step.kind,
    toolName: step.toolName,
    toolArguments: step.toolArguments,
    model: step.model,
    input: step.input,
    output: step.output,
    documents: step.documents,
    offsetMs: milliseconds(step.startNs - run.startNs),
    durationMs: step.durationMs,
    selfMs: Math.max(0, Math.round((step.durationMs - (insideMs.get(step.spanId) ?? 0)) * 1000) / 1000),
    usage: step.usage,
    error: step.error?.message,
    truncated: step.truncated,
    cached: step.cached,
    scores: scores.get(step.spanId) ?? [],
  }));
}

/** Children that run side by side cover their parent's time once. Relies on the steps being in order of start. */
function timeInChildren(steps: Step[]): Map<string, number> {
  const insideMs = new Map<string, number>();
  const coveredUntil = new Map<string, bigint>();
  for (const { parentSpanId, startNs, endNs } of steps) {
    if (parentSpanId === undefined) continue;
    const until = coveredUntil.get(parentSpanId) ?? 0n;
    if (endNs <= until) continue;
    const overlap = until > startNs ? until - startNs : 0n;
    const added = milliseconds(endNs - startNs - overlap);
    insideMs.set(parentSpanId, (insideMs.get(parentSpanId) ?? 0) + added);
    coveredUntil.set(parentSpanId, endNs);
  }
  return insideMs;
}
