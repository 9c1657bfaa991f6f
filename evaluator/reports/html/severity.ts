import type { RunResult, RunStatus } from '../../results/run-result.js';

export interface Ranked {
  runId: string;
  /** Lower is worse. */
  standing: number;
}

const STATUS_ORDER: Record<RunStatus, number> = { fail: 0, error: 2, unscored: 4, pass: 6 };

/** Failures come first, then errors, unscored runs and passes; within each, the lowest score that has a threshold. */
export function standingOf({ status, scores }: Pick<RunResult, 'status' | 'scores'>): number {
  let lowest = Infinity;
  for (const { value, passed } of scores) if (value !== null && passed !== null) lowest = Math.min(lowest, value);
  return STATUS_ORDER[status] + (lowest === Infinity ? 0 : lowest);
}

/** The id settles ties, so that the order never depends on that of the input. */
export function worstFirst(a: Ranked, b: Ranked): number {
  return a.standing - b.standing || (a.runId < b.runId ? -1 : a.runId > b.runId ? 1 : 0);
}
