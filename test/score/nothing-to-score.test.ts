import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { otelEval, readJson, scratchFolder } from '../support/command.js';
import { otlpLine, otlpSpan, threeRunFiles, threeRuns } from '../support/rag-traces.js';

test('spans with no chatbot work exit 2, are named, and leave no folder', async () => {
  const request = otlpSpan({ trace: 'a', name: 'GET /health', attributes: { 'http.request.method': 'GET' } });
  const cwd = scratchFolder({ 'traces.jsonl': otlpLine([request]) });
  const { status, stderr } = await otelEval(['score', 'traces.jsonl'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain('it holds 1 span ("GET /health")');
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(readdirSync(cwd)).toEqual(['traces.jsonl']);
});

test('the scores of an earlier scoring are no input, and change nothing beside the spans', async () => {
  const cwd = scratchFolder(threeRunFiles());
  await otelEval(['score', 'traces.jsonl', '--out', 'first'], { cwd });
  const alone = await otelEval(['score', 'first/evaluations.otlp.jsonl'], { cwd });
  expect(alone.status).toBe(2);
  expect(alone.stderr).toContain('only the scores of an earlier scoring');
  await otelEval(['score', 'traces.jsonl', 'first/evaluations.otlp.jsonl', '--out', 'second'], { cwd });
  expect(readJson(cwd, 'second/summary.json').steps).toEqual(readJson(cwd, 'first/summary.json').steps);
});

test('a torn last line is skipped with its place and counted, and the rest is scored', async () => {
  const line = otlpLine(threeRuns());
  const cwd = scratchFolder({ 'traces.jsonl': line + line.slice(0, 200) });
  const { status, stderr } = await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });
  expect(status).toBe(0);
  expect(stderr).toContain('traces.jsonl:2');
  expect(readJson(cwd, 'out/summary.json')).toMatchObject({ runs: 3, input: { skippedRecords: 1 } });
});

test.each([[['score']], [['score', 'x', '--datset', 'y']], [['scor']], [[]]])('bad usage %j exits 2', async (args) => {
  expect((await otelEval(args, { cwd: scratchFolder() })).status).toBe(2);
});
