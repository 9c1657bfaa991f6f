import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';

const score = (...flags: string[]) =>
  otelEval(['score', 'traces.jsonl', '--out', 'out', ...flags], { cwd: scratchFolder(threeRunFiles()) });

test.each([
  ['pass_rate=0.6', 0],
  ['pass_rate=0.7', 1],
  ['correctness=0.5', 0],
  ['correctness=0.9', 1],
  ['search.evidence_recall=0.99', 0],
  ['rerank.evidence_recall=0.99', 1],
  ['no_such_step.evidence_recall=0', 1],
])('--min %s exits %i', async (gate, status) => {
  const outcome = await score('--dataset', 'cases.jsonl', '--min', gate);
  expect(outcome.status).toBe(status);
  expect(outcome.stdout).toContain(status === 0 ? 'gate passed' : 'gate failed');
});

test('every gate must pass', async () => {
  expect((await score('--dataset', 'cases.jsonl', '--min', 'pass_rate=0.9', '--min', 'correctness=0')).status).toBe(1);
});

test('a gate on a metric that nothing scored fails, even at 0', async () => {
  const { status, stdout } = await score('--min', 'correctness=0');
  expect(status).toBe(1);
  expect(stdout).toContain('nothing was scored on correctness');
});

test.each([
  ['corectness=0.5', 'Did you mean "correctness"?'],
  ['correctness=80', 'scores run from 0 to 1'],
  ['correctness', 'Write METRIC=VALUE'],
])('--min %s is refused before any work', async (gate, message) => {
  const cwd = scratchFolder(threeRunFiles());
  const { status, stderr } = await otelEval(['score', 'traces.jsonl', '--min', gate], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(existsSync(join(cwd, 'results'))).toBe(false);
});

test('--max-drop with no baseline says that it gates nothing', async () => {
  expect((await score('--max-drop', '0')).stderr).toContain('Add --baseline');
});
