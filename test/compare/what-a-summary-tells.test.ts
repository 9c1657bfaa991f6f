import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { jsonLines } from '../support/rag-traces.js';
import { casesFor, tracesFor } from './experiments.js';

async function scoreWith(configuration: object, files = {}) {
  const cwd = scratchFolder({
    'traces.jsonl': tracesFor('P P P'),
    'cases.jsonl': jsonLines(casesFor(3)),
    'otel-eval.yaml': JSON.stringify({ dataset: 'cases.jsonl', ...configuration }),
    ...files,
  });
  const { stdout, stderr } = await otelEval(['score', 'traces.jsonl', '--markdown', 'summary.md'], { cwd });
  return { said: stdout.replace(/\s+/g, ' '), stderr, markdown: readFileSync(join(cwd, 'summary.md'), 'utf8') };
}

test("a metric that was chosen for a step has a row, and the steps' usual ones have none", async () => {
  const { said, markdown } = await scoreWith({
    metrics: [{ name: 'regex', pattern: '.', steps: ['write'], as: 'speaks' }],
  });
  expect(said).toMatch(/write\.speaks 1\.00 \S+ 3\/3/);
  expect(markdown).toMatch(/speaks \| 1/);
  expect(said + markdown).not.toMatch(/\.evidence/);
});

test('rubrics and policies that no judge read are not passed over in silence', async () => {
  const { said, stderr } = await scoreWith({
    policies: ['No refunds.'],
    rubrics: [{ name: 'kind', question: 'Kind?' }],
  });
  expect(said).toMatch(/Skipped in every run: kind \([^)]*judge/);
  expect(stderr).toContain('The policies are not checked');
});

test('a gate on the pass rate says how many runs it leaves out', async () => {
  const fragile = `import { defineMetric } from 'otel-eval';
    export default defineMetric({ name: 'fragile', measure: (input) => (input.case.id === 'c0' ? 1 : Number.NaN) });`;
  const { said } = await scoreWith({ metricModules: ['m.mjs'], min: { pass_rate: 1 } }, { 'm.mjs': fragile });
  expect(said).toContain('pass_rate is 1, leaving out 2 runs with no verdict');
});
