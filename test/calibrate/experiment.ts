import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CalibrateSettings, calibrate } from '../../evaluator/experiments/calibrate/calibrate.js';
import { scratchFolder } from '../support/command.js';
import { jsonLines } from '../support/rag-traces.js';

export const aScore = (metric: string, value: number | null, threshold: number | null = 0.5, raw?: number) => ({
  metric,
  status: value === null ? 'skipped' : 'scored',
  value,
  raw,
  passed: value === null || threshold === null ? null : value >= threshold,
  explanation: 'Because.',
  judge: 'builtin',
});

/** Run `r<n>` of session `s<n>` and case `c<n>`, whose correctness decides it. */
export const aResult = (n: number, value: number, fields = {}) => ({
  runId: `r${n}`,
  sessionId: `s${n}`,
  traceIds: [`t${n}`],
  turn: 1,
  caseId: `c${n}`,
  question: `Is café ${n} open?`,
  answer: `Answer ${n}.`,
  status: value >= 0.5 ? 'pass' : 'fail',
  scores: [aScore('correctness', value)],
  steps: [],
  rootCause: null,
  ...fields,
});

/** An experiment's folder with just what calibration reads. */
export function experimentOf(results, thresholds: Record<string, number> = { correctness: 0.5 }) {
  const cwd = scratchFolder();
  const folder = join(cwd, 'out');
  const metrics = results.flatMap((result) => [result, ...result.steps].flatMap(({ scores }) => scores));
  mkdirSync(folder);
  writeFileSync(join(folder, 'results.jsonl'), jsonLines(results));
  writeFileSync(
    join(folder, 'summary.json'),
    JSON.stringify({ formatVersion: 1, experiment: 'out', metrics, steps: [], thresholds }),
  );
  const warnings: string[] = [];
  const calibrated = (settings: CalibrateSettings = {}) =>
    calibrate(folder, settings, { warn: (message) => warnings.push(message) });
  const withSheet = (content: string | Uint8Array, settings: CalibrateSettings = {}, name = 'labels.csv') => {
    writeFileSync(join(cwd, name), content);
    return calibrated({ labels: join(cwd, name), ...settings });
  };
  return { cwd, folder, warnings, calibrated, withSheet };
}
