import { expect, test } from 'vitest';
import { markdownSummary } from '../../evaluator/reports/ci/markdown.js';
import { terminalSummary } from '../../evaluator/reports/terminal/terminal-summary.js';
import { builtinAnalysis } from '../../evaluator/results/builtin-analysis.js';
import { otelEval, scratchFolder } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';

async function scored() {
  const cwd = scratchFolder(threeRunFiles());
  return JSON.parse((await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--json'], { cwd })).stdout);
}

test('on a narrow terminal the steps give up their timings, and keep the blame', async () => {
  const summary = await scored();
  summary.steps[0].name = 'a step with a very long name';
  const text = terminalSummary(summary, { width: 64, colour: false });
  expect(text.split('\n').filter((line) => line.length > 64)).toEqual([]);
  expect(text).toContain('to blame');
});

test('where every run is in error, no report announces a pass rate of 0%', async () => {
  const summary = { ...(await scored()), passRate: 0, statuses: { pass: 0, fail: 0, error: 3, unscored: 0 } };
  expect(terminalSummary(summary, { width: 80, colour: false })).toMatch(/^No verdict on 3 runs/);
  expect(markdownSummary(summary)).toMatch(/^## .*: no verdict/);
  expect(builtinAnalysis(summary).summary).toBe('3 runs could not be given a verdict.');
});
