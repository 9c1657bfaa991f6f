import { expect, test } from 'vitest';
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

test('runs in error are told apart from those that the pass rate is over', async () => {
  const summary = { ...(await scored()), passRate: 0.5, statuses: { pass: 1, fail: 1, error: 1, unscored: 0 } };
  expect(builtinAnalysis(summary).summary).toContain(
    '1 of 2 runs passed (50%). In 1 more run a score could not be had.',
  );
});

test('where there are many metrics, those that only inform share a line', async () => {
  const summary = await scored();
  const informing = summary.metrics.find(({ metric }) => metric === 'token_f1');
  summary.metrics.push({ ...informing, metric: 'mrr', mean: 0.5 }, { ...informing, metric: 'ndcg', mean: 0.25 });
  const text = terminalSummary(summary, { width: 120, colour: false });
  expect(text).toMatch(/^correctness +0\.\d\d .*2\/3$/m);
  expect(text).toMatch(/^token_recall=.* mrr=0\.50 ndcg=0\.25$/m);
});
