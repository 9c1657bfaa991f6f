import type { RunResult } from '../results/run-result.js';
import type { Run } from '../runs/run.js';
import { resultReports, runByRunReports } from './run-by-run-reports.js';

/** What these runs add to each report, by the name of its file. */
export function runTexts(scored: [RunResult, Run][]): Record<string, string> {
  return Object.fromEntries(
    runByRunReports().map(({ file, add }) => [
      file,
      scored.reduce((text, [result, run]) => text + add?.(result, run), ''),
    ]),
  );
}

/** The same without the carriers, which need the runs' spans. */
export function resultTexts(results: RunResult[]): Record<string, string> {
  return Object.fromEntries(resultReports().map(({ file, add }) => [file, results.map(add).join('')]));
}
