import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJson, scratchFolder } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';

test('each scoring gets a folder of its own, even within one second', async () => {
  const cwd = scratchFolder(threeRunFiles());
  await Promise.all([1, 2, 3].map(() => otelEval(['score', 'traces.jsonl'], { cwd })));
  const folders = readdirSync(join(cwd, 'results'));
  expect(folders).toHaveLength(3);
  for (const folder of folders) expect(folder).toMatch(/^run_\d{8}_\d{6}(_\d)?$/);
});

test('scoring into an earlier folder says so, and keeps the files that are not reports', async () => {
  const cwd = scratchFolder({ ...threeRunFiles(), 'out/notes.txt': 'mine' });
  await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });
  const { stderr } = await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--out', 'out'], { cwd });
  expect(stderr).toContain('Replacing the reports in out');
  expect(readJson(cwd, 'out/summary.json').dataset.cases).toBe(3);
  expect(readFileSync(join(cwd, 'out/notes.txt'), 'utf8')).toBe('mine');
});

test('a scoring that fails leaves earlier results as they were', async () => {
  const cwd = scratchFolder(threeRunFiles());
  await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });
  const contents = () =>
    readdirSync(join(cwd, 'out')).map((file) => [file, readFileSync(join(cwd, 'out', file), 'utf8')]);
  const before = contents();
  expect((await otelEval(['score', 'missing.jsonl', '--out', 'out'], { cwd })).status).toBe(2);
  expect(contents()).toEqual(before);
});

test.each([
  ['{"formatVersion": 99}', 'Upgrade otel-eval'],
  ['{"total": 5}', 'was not written by otel-eval'],
])('a summary.json holding %s is not replaced', async (content, message) => {
  const cwd = scratchFolder({ ...threeRunFiles(), 'out/summary.json': content });
  const { status, stderr } = await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(readFileSync(join(cwd, 'out/summary.json'), 'utf8')).toBe(content);
});
