import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import type { Span } from '../../evaluator/spans/span.js';
import { postOtlp, startCollect } from './collecting.js';
import { otelEval, readJsonLines, scratchFolder } from './command.js';
import { libraryDataset, otlpLine } from './library-traces.js';

export const until = <T>(check: () => T | Promise<T>) => vi.waitUntil(check, { timeout: 90_000, interval: 50 });

/** `otel-eval collect --score` with the library's dataset and a short quiet time, until the test ends. */
export async function startLive(
  args: string[] = [],
  { cwd = scratchFolder({ 'cases.jsonl': libraryDataset }), env = {} } = {},
) {
  const flags = ['--score', '--results', 'live', '--dataset', 'cases.jsonl', '--quiet-time', '0.2'];
  const collect = await startCollect([...flags, ...args], { cwd, env });
  const file = join(cwd, 'live/results.jsonl');
  const results = () => (existsSync(file) ? readJsonLines(file) : []);
  return {
    ...collect,
    results,
    status: async () => (await (await fetch(`${collect.url}/health`)).json()).scoring,
    async send(spans: Span[] | string) {
      expect((await postOtlp(collect.url, typeof spans === 'string' ? spans : otlpLine(spans))).status).toBe(200);
    },
    async untilRuns(amount: number) {
      await until(() => results().length >= amount);
      return results();
    },
  };
}

/** Holds the live experiment against a scoring of the collected files. */
export async function expectSameAsScore(cwd: string, args: string[] = [], env = {}) {
  const scoring = ['score', 'traces*.jsonl', '--dataset', 'cases.jsonl', '--out', 'whole', ...args];
  expect(await otelEval(scoring, { cwd, env })).toMatchObject({ status: 0 });
  expectSameReports(join(cwd, 'live'), join(cwd, 'whole'));
}

export function expectSameReports(folder: string, expected: string) {
  const read = (from: string, file: string) => readFileSync(join(from, file), 'utf8');
  for (const file of ['results.jsonl', 'evaluations.otlp.jsonl', 'run_map.csv', 'step_performance.json']) {
    expect(read(folder, file), file).toBe(read(expected, file));
  }
  const figures = (from: string) => {
    const { runs, statuses, metrics, steps, causes, dataset } = JSON.parse(read(from, 'summary.json'));
    return { runs, statuses, metrics, steps, causes, dataset };
  };
  expect(figures(folder)).toEqual(figures(expected));
}
