import type { RunResult } from '../results/run-result.js';
import type { Summary } from '../results/summary.js';
import type { Run } from '../runs/run.js';

/**
 * One file of an experiment. It sees each run once and keeps little, so that memory does not grow with the input.
 * What the three functions return, in order, is the file.
 */
export interface Report {
  file: string;
  start?(): string;
  add?(result: RunResult, run: Run): string;
  finish?(summary: Summary): string | Promise<string>;
}
