import type { RunResult } from '../results/run-result.js';
import type { Summary } from '../results/summary.js';
import type { Run } from '../runs/run.js';

/** One file of an experiment: what `start`, `add` and `finish` return, in that order. */
export interface Report {
  file: string;
  start?(): string;
  /** It is called wherever the run is scored, which may be another thread or machine, so it must keep nothing. */
  add?(result: RunResult, run: Run): string;
  /** Stands before every entry that `add` returns, and is left out before the first of the file. */
  separator?: string;
  /** Is shown every result in order, for `finish`. It keeps little, so that memory does not grow with the input. */
  see?(result: RunResult): void;
  finish?(summary: Summary): string | Promise<string>;
}

/** A report that can be written again from `results.jsonl` alone. */
export interface ResultReport extends Report {
  add(result: RunResult): string;
}
