import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { otelEval, readJson, readJsonLines, scratchFolder, startOtelEval } from '../support/command.js';
import { PROVIDERS, type Script, TEST_KEY } from '../support/judge-server.js';
import { LIBRARY, otlpLine, ragTrace, threeRunFiles } from '../support/rag-traces.js';
import { AT_ONCE, serve } from './harness.js';

const manyRuns = (count: number) =>
  otlpLine(
    Array.from({ length: count }, (_, n) =>
      ragTrace({ trace: `t${n}`, question: `Open on day ${n}?`, kept: [LIBRARY.hours], from: n * 1000 }),
    ).flat(),
  );

async function project(script?: Script, files: Record<string, string> = {}, provider = 'openai') {
  const { requests, env } = await serve(script);
  const cwd = scratchFolder({ ...threeRunFiles(), ...files });
  const dataset = 'traces.jsonl' in files ? [] : ['--dataset', 'cases.jsonl'];
  const args = ['score', 'traces.jsonl', ...dataset, '--judge', `${provider}:judge`, '--out', 'out'];
  const filesIn = (folder: string) =>
    readdirSync(join(cwd, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
  return {
    cwd,
    requests,
    filesIn,
    async score(...more: string[]) {
      const result = await otelEval([...args, ...more], { cwd, env });
      // Progress shows only where the machine is slow.
      return { ...result, stderr: result.stderr.replace(/^(Reading spans|Scoring sessions): .*\n/gm, '') };
    },
    start: (...more: string[]) => startOtelEval([...args, ...more], { cwd, env }),
    results: () => readJsonLines(cwd, 'out/results.jsonl'),
    summary: () => readJson(cwd, 'out/summary.json'),
    text: (file: string) => readFileSync(join(cwd, 'out', file), 'utf8'),
  };
}

test.each(PROVIDERS)('%s decides pass or fail in two calls a run, and its key is written nowhere', async (provider) => {
  const { score, requests, results, summary, filesIn } = await project(
    ({ material, fitting }) => {
      if (material.answer && material.question.includes('open')) fitting.coherence = { reasoning: TEST_KEY, score: 3 };
    },
    {},
    provider,
  );
  const { status, stdout, stderr } = await score();
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(results().map((result) => result.status)).toEqual(['fail', 'pass', 'pass']);
  expect(results()[0].scores[0]).toMatchObject({ metric: 'coherence', raw: 3, judge: `${provider}:judge` });
  expect(requests).toHaveLength(7);
  expect(summary()).toMatchObject({ judge: { calls: 7 }, analysis: { author: `${provider}:judge` } });
  expect(stdout + filesIn('.').map((file) => readFileSync(file, 'utf8'))).not.toContain(TEST_KEY);
});

test('a dry run foretells the calls, a second scoring makes none, and --no-cache makes them all', async () => {
  const config = 'judge: { prices: { input: 3, output: 15 } }';
  const { score, requests, text, summary, cwd } = await project(undefined, { 'otel-eval.yaml': config });
  expect((await score('--dry-run')).stdout).toMatch(/7 calls[\s\S]*tokens in.*cost/);
  expect([requests.length, existsSync(join(cwd, 'out'))]).toEqual([0, false]);
  await score();
  const first = text('results.jsonl');
  expect(summary().judge.cost).toBeGreaterThan(0);
  await score();
  expect(summary().judge).toMatchObject({ calls: 0, cacheHits: 7, cost: 0 });
  expect(text('results.jsonl')).toBe(first);
  await score('--no-cache');
  expect(requests).toHaveLength(14);
});

test('violations are listed, and thresholds and the judged analysis are used', async () => {
  const { score, text, results } = await project(
    ({ material, fitting }) => {
      if (material.figures) fitting.findings = ['Rooms are oversold.'];
      if (!material.answer) return;
      fitting.coherence.score = 3;
      if (material.question.includes('late')) fitting.safety = { reasoning: 'It menaces the reader.', score: 4 };
      if (material.question.includes('room'))
        fitting.policy = { reasoning: 'It does.', policies_broken: [1], score: 2 };
    },
    { 'otel-eval.yaml': 'policies: [Send nobody to the desk]\nthresholds: { coherence: 0.5 }' },
  );
  await score();
  expect(results().map((result) => result.status)).toEqual(['pass', 'fail', 'fail']);
  expect(text('performance_summary.txt')).toMatch(
    /It menaces the reader[\s\S]*Send nobody to the desk[\s\S]*Rooms are oversold/,
  );
});

test('a failed call is an error with status 3, and only it is asked again', async () => {
  let failing = true;
  const { score, results, requests, text } = await project(({ material }) =>
    failing && material.answer && material.question.includes('room')
      ? { error: 'server-error', headers: AT_ONCE }
      : undefined,
  );
  expect((await score()).status).toBe(3);
  expect(results().map((result) => result.status)).toEqual(['pass', 'pass', 'error']);
  expect(results()[2].scores[0]).toMatchObject({ status: 'error', value: null, passed: null });
  expect(text('performance_summary.txt')).toMatch(/not (be )?judged/i);
  failing = false;
  requests.length = 0;
  expect((await score()).status).toBe(0);
  expect(requests.map(({ constraint }) => constraint.name)).toEqual(['answer_grades', 'experiment_analysis']);
});

test('a wrong key stops with one message, after no more than the requests in flight', async () => {
  const { score, requests } = await project(() => ({ error: 'wrong-key' }), { 'traces.jsonl': manyRuns(40) });
  const { status, stderr } = await score('--concurrency', '3');
  expect(status).toBe(2);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('Check OPENAI_API_KEY'),
    expect.stringContaining('401'),
  ]);
  expect(requests.length).toBeLessThanOrEqual(3);
});

test('a budget stops cleanly, and each scoring goes on from the last', async () => {
  const files = { 'traces.jsonl': manyRuns(10), 'otel-eval.yaml': 'judge: { budget: { calls: 12 } }' };
  const { score, requests, results, summary } = await project(undefined, files);
  expect((await score()).status).toBe(3);
  expect(requests).toHaveLength(12);
  expect(summary().incomplete.join()).toContain('budget is spent');
  expect(results().map((result) => result.status)).toEqual(Array(6).fill('pass'));
  expect((await score()).status).toBe(0);
  expect([requests.length, results().length]).toEqual([21, 10]);
});

test.each(['SIGKILL', 'SIGINT'] as const)('after %s, a scoring resumes where it was', async (signal) => {
  let hanging = true;
  const { start, score, requests, results, summary, filesIn } = await project(
    ({ material }) => (hanging && /day [4-9]/.test(material.question) ? 'hang' : undefined),
    { 'traces.jsonl': manyRuns(10) },
  );
  const { child, finished } = start('--concurrency', '20');
  const cached = () => filesIn('.otel-eval/judge-cache').filter((file) => file.endsWith('.json'));
  await vi.waitFor(() => expect([requests.length, cached().length]).toEqual([20, 8]), 60_000);
  child.kill(signal);
  const { status } = await finished;
  if (signal === 'SIGINT') {
    expect([status, results().length]).toEqual([3, 4]);
    expect(summary().incomplete.join()).toContain('Interrupted');
  }
  hanging = false;
  expect((await score()).status).toBe(0);
  expect(summary().judge).toMatchObject({ cacheHits: 8, calls: 13 });
});

test('two processes share one cache, and a sample of it needs no new grade', async () => {
  const { score, requests, results } = await project(undefined, { 'traces.jsonl': manyRuns(20) });
  const both = await Promise.all([score('--out', 'one'), score('--out', 'two')]);
  expect(both.map(({ status, stderr }) => [status, stderr])).toEqual([
    [0, ''],
    [0, ''],
  ]);
  requests.length = 0;
  await score('--sample', '0.5');
  expect(results().length).toBeLessThan(20);
  expect(requests.map(({ constraint }) => constraint.name)).toEqual(['experiment_analysis']);
});

test("a user's rubric and module are scored, and one that throws stops nothing else", async () => {
  const { score, results } = await project(undefined, {
    'otel-eval.yaml': 'metricModules: [mine.ts]\nrubrics: [{ name: polite, question: Is it polite?, steps: [write] }]',
    'mine.ts': `import { defineMetric } from 'otel-eval';
      export const brief = defineMetric({ name: 'brief', threshold: 1, measure({ output }): boolean {
        if (output.includes('opens')) throw new Error('Cannot count.');
        return true;
      } });`,
  });
  expect((await score()).status).toBe(3);
  const named = (scores, name) => scores.find(({ metric }) => metric === name);
  expect(results().map((result) => result.status)).toEqual(['error', 'pass', 'pass']);
  expect(named(results()[0].scores, 'brief')).toMatchObject({ status: 'error', explanation: 'Cannot count.' });
  expect(named(results()[0].steps.at(-1).scores, 'polite')).toMatchObject({ passed: true, judge: 'openai:judge' });
});
