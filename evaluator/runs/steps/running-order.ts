import type { Step } from '../run.js';
import { nameSaysNarrows, nameSaysPrepares } from './names.js';
import type { StepNode } from './step-node.js';

const NS_PER_MS = 1_000_000n;

export function compareTimes(a: bigint, b: bigint): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/**
 * Some SDKs stamp a span's start in whole milliseconds, so quick steps in a row start together. One that reached
 * into a later millisecond came last; among the rest, data flows from query to documents to answer.
 */
export function inRunningOrder({ step: a }: StepNode, { step: b }: StepNode): number {
  return (
    compareTimes(a.startNs, b.startNs) ||
    compareTimes(a.endNs / NS_PER_MS, b.endNs / NS_PER_MS) ||
    phase(a) - phase(b) ||
    (b.documents?.length ?? 0) - (a.documents?.length ?? 0) ||
    (a.input?.length ?? 0) - (b.input?.length ?? 0) ||
    compareTimes(a.endNs, b.endNs) ||
    (a.spanId < b.spanId ? -1 : 1)
  );
}

function phase(step: Step): number {
  if (step.kind === 'rerank' || (step.documents && (step.inputDocuments || nameSaysNarrows(step.name)))) return 2;
  if (step.kind === 'retrieval' || step.kind === 'tool' || (step.documents && step.kind === 'chain')) return 1;
  return step.toolCalls || nameSaysPrepares(step.name) ? 0 : 3;
}
