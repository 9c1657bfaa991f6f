import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type RunResult, score } from '../../evaluator/index.js';
import { encodeOtlpJson } from '../../evaluator/spans/otlp/encode-json.js';
import { NORMAL_CRITICAL } from '../../evaluator/statistics/distributions.js';
import { type Interval, wilsonInterval } from '../../evaluator/statistics/interval.js';
import { type Row, spansOf, TRACINGS } from './root-cause-traces.js';

export interface RootCauseAccuracy {
  /** How the rows were traced. */
  tracing: string;
  rows: number;
  /** The share of rows on which the very step is named. A run that passes or is undiagnosed counts as a miss. */
  accuracy: number;
  interval: Interval;
  misses: { row: number; expected: string; named: string | null; explanation: string }[];
}

/** Exact-step accuracy on `root-cause-mtragun`, for each way of tracing it. The first is the headline figure. */
export async function measureRootCause(
  dataFolder = process.env.OTEL_EVAL_DATA,
  tracings = Object.keys(TRACINGS),
): Promise<RootCauseAccuracy[]> {
  if (!dataFolder) throw new Error('Set OTEL_EVAL_DATA to the folder that holds labels/root-cause-mtragun.jsonl.');
  const lines = readFileSync(join(dataFolder, 'labels', 'root-cause-mtragun.jsonl'), 'utf8').split('\n');
  const rows = lines.filter(Boolean).map((line): Row => JSON.parse(line));
  const measured: RootCauseAccuracy[] = [];
  for (const tracing of tracings) {
    const results = new Map((await scoreRows(rows, tracing)).map((result) => [result.caseId, result]));
    const misses = rows.flatMap(({ culprit }, row) => {
      const { rootCause, note, status = 'no run' } = results.get(`row-${row}`) ?? {};
      if (rootCause?.step === culprit) return [];
      return {
        row,
        expected: culprit,
        named: rootCause?.step ?? null,
        explanation: rootCause?.explanation ?? note ?? status,
      };
    });
    const accuracy = 1 - misses.length / rows.length;
    const interval = wilsonInterval(accuracy, rows.length, NORMAL_CRITICAL);
    measured.push({ tracing, rows: rows.length, accuracy, interval, misses });
  }
  return measured;
}

async function scoreRows(rows: Row[], tracing: string): Promise<RunResult[]> {
  const trace = TRACINGS[tracing];
  if (!trace) throw new Error(`There is no tracing called "${tracing}".`);
  const folder = mkdtempSync(join(tmpdir(), 'otel-eval-root-cause-'));
  const writeLines = (name: string, lines: unknown[]): string => {
    writeFileSync(join(folder, name), lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
    return join(folder, name);
  };
  try {
    const traces = rows.map((row, index) => encodeOtlpJson(spansOf(row, `row-${index}`, index + 1, trace(row))));
    const cases = rows.map(({ question, reference }, index) => ({ id: `row-${index}`, question, reference }));
    const sources = writeLines('traces.jsonl', traces);
    return (await score({ sources, dataset: writeLines('cases.jsonl', cases) })).results;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
