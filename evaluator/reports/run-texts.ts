import type { RunResult } from '../results/run-result.js';
import type { Run } from '../runs/run.js';
import { runByRunReports } from './run-by-run-reports.js';

const REPORTS = runByRunReports();

/** What these runs add to each report, by the name of its file. */
export function runTexts(scored: [RunResult, Run][]): Record<string, string> {
  return Object.fromEntries(
    REPORTS.map(({ file, add }) => [file, scored.map(([result, run]) => add?.(result, run)).join('')]),
  );
}
