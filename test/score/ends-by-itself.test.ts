import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder, startOtelEval } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';

const METRIC = `
import { defineMetric } from 'otel-eval';
setInterval(() => {}, 60_000);
export default defineMetric({ name: 'mine', measure: () => 1 });`;

test("a timer that a user's module leaves open does not hold the command, and output and status stay whole", async () => {
  const cwd = scratchFolder({ ...threeRunFiles(), 'mine.mjs': METRIC, 'otel-eval.yaml': 'metricModules: [mine.mjs]' });
  const args = ['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--min', 'pass_rate=1', '--json'];
  const { child, finished } = startOtelEval(args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const { status, stdout, stderr } = await finished;
  expect(status, stderr).toBe(1);
  expect(JSON.parse(stdout).metrics).toContainEqual(expect.objectContaining({ metric: 'mine', scored: 3 }));
});
