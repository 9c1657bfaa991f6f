import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJson, readJsonLines, repository, scratchFolder } from '../support/command.js';

const example = join(repository, 'examples/retriever-benchmark');

test('one grid reports each retriever by question type, with the figures that the README gives', async () => {
  const cwd = scratchFolder();
  const args = ['run', '--config', join(example, 'otel-eval.yaml'), '--out', 'out'];
  const { status, stdout, stderr } = await otelEval(args, { cwd, env: { HR_MODEL: '' } });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/retriever by type +passed +retrieval_recall +mrr +faithfulness/);

  const { groups } = readJson(cwd, 'out/summary.json').breakdowns.find(({ by }) => by === 'parameter-by-tag');
  const results = readJsonLines(cwd, 'out/results.jsonl');
  const readme = readFileSync(join(example, 'README.md'), 'utf8').replace(/ +/g, ' ');
  expect(groups).toHaveLength(12);
  for (const { parameter, tag, metrics, statuses } of groups) {
    const own = results.filter(({ parameters, tags }) => parameters.retriever === parameter && tags.type === tag);
    const recalls = own.map(({ scores }) => scores.find(({ metric }) => metric === 'retrieval_recall').value);
    const [recall, mrr] = ['retrieval_recall', 'mrr'].map((name) => metrics.find(({ metric }) => metric === name));
    const cell = ({ mean, interval }) => `${mean.toFixed(2)} (${interval.map((end) => end.toFixed(2)).join('–')})`;
    expect(own).toHaveLength(12);
    expect(recall.mean).toBeCloseTo(recalls.reduce((sum, value) => sum + value) / 12);
    expect(readme).toContain(`| ${tag} | ${parameter} | ${cell(recall)} | ${cell(mrr)} |`);
    expect(statuses.unscored + statuses.error).toBe(0);
  }
});
