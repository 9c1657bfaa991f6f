import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineMetric, score } from 'otel-eval';
import { expect, test } from 'vitest';
import { madeRuns, writeLoad } from '../../bench/speed/load/write-load.js';
import { scratchFolder } from '../support/command.js';

const RUNS = 150;

function scoringOf(options = {}, { shuffled = false } = {}) {
  const folder = scratchFolder();
  const { traces, dataset } = writeLoad(folder, madeRuns(RUNS), { shuffled });
  const out = join(folder, 'out');
  return { folder, out, scored: score({ sources: traces, dataset, out, ...options }) };
}

async function filesOf(options, order) {
  const { folder, out, scored } = scoringOf(options, order);
  const { summary } = await scored;
  const read = (file) => readFileSync(join(out, file), 'utf8').replaceAll(folder, '').replaceAll(summary.createdAt, '');
  return Object.fromEntries(readdirSync(out).map((file) => [file, read(file)]));
}

test('every file is the same with one thread or several, in order or shuffled', async () => {
  const alone = await filesOf({ threads: 1 }, {});
  expect(await filesOf({ threads: 3 }, { shuffled: true })).toEqual(alone);
  expect(JSON.parse(alone['latency_per_run.json'])).toHaveLength(RUNS);
  expect(JSON.parse(alone['summary.json'])).toMatchObject({
    dataset: { runsWithoutCase: 0, casesWithoutRun: [] },
    causes: { length: 3 },
  });
});

test('threads keep to the sample and the thresholds, and give results where no file is written', async () => {
  const options = { sample: 0.5, thresholds: { token_f1: 0.7 }, out: undefined };
  const [alone, shared] = [await scoringOf(options).scored, await scoringOf({ ...options, threads: 2 }).scored];
  expect(alone.summary.input.unsampledRuns).toBeGreaterThan(0);
  expect(shared.results).toEqual(alone.results);
  expect(shared.summary.input.unsampledRuns).toBe(alone.summary.input.unsampledRuns);
  expect(shared.summary.dataset.casesWithoutRun).toEqual([]);
});

test('a metric given as an object is applied in the thread that holds it', async () => {
  let measured = 0;
  const counting = defineMetric({ name: 'counting', measure: () => Math.sign(++measured) });
  await scoringOf({ threads: 2, metrics: [counting] }).scored;
  expect(measured).toBe(RUNS);
});

function metricModule(measure) {
  const source = `import { isMainThread } from 'node:worker_threads';
    import { defineMetric } from 'otel-eval';
    export default defineMetric({ name: 'mine', measure: ${measure} });`;
  return { threads: 2, metricModules: [join(scratchFolder({ 'mine.mjs': source }), 'mine.mjs')] };
}

test('each thread loads the metric modules', async () => {
  const { summary } = await scoringOf(metricModule('() => (isMainThread ? 0 : 1)')).scored;
  expect(summary.metrics.find(({ metric }) => metric === 'mine')).toMatchObject({ scored: RUNS, mean: 1 });
});

test('a thread that dies ends the scoring, and leaves no report', async () => {
  const { folder, scored } = scoringOf(metricModule('() => process.exit(7)'));
  await expect(scored).rejects.toThrow('ended early, with status 7');
  expect(readdirSync(folder)).not.toContain('out');
});

test.each([0, 1.5, -1])('threads: %s is refused', async (threads) => {
  await expect(scoringOf({ threads }).scored).rejects.toThrow('threads must be a whole number');
});
