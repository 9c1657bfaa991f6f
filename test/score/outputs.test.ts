import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJson, readJsonLines, scratchFolder } from '../support/command.js';
import { CASES, jsonLines, LIBRARY, otlpLine, ragTrace, threeRunFiles } from '../support/rag-traces.js';

const SCORE = ['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--out', 'out'];

test('writes every file, and exits 0 although a run fails', async () => {
  const cwd = scratchFolder(threeRunFiles());
  const { status, stderr } = await otelEval(SCORE, { cwd });
  expect(stderr).not.toMatch(/warning|error/);
  expect(status).toBe(0);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual([
    'average_latencies.json',
    'evaluations.otlp.jsonl',
    'final_answer_performance.json',
    'latency_per_run.json',
    'performance_summary.txt',
    'report.html',
    'results.jsonl',
    'run_map.csv',
    'step_performance.json',
    'summary.json',
  ]);
  const results = readJsonLines(cwd, 'out/results.jsonl');
  expect(results.map((run) => [run.sessionId, run.caseId, run.status, run.rootCause?.step])).toEqual([
    ['one', 'hours', 'pass', undefined],
    ['two', 'fines', 'fail', 'rerank'],
    ['three', 'rooms', 'pass', undefined],
  ]);
  expect(results[0]).toMatchObject({ durationMs: 100, usage: { inputTokens: 40, outputTokens: 10 }, rootCause: null });
});

test('the summary ranks steps by the failures that they caused, and counts no time or token twice', async () => {
  const cwd = scratchFolder(threeRunFiles());
  await otelEval(SCORE, { cwd });
  const summary = readJson(cwd, 'out/summary.json');
  expect(summary).toMatchObject({ formatVersion: 1, runs: 3, usage: { inputTokens: 120, outputTokens: 30 } });
  expect(summary.passRate).toBeCloseTo(2 / 3);
  expect(summary.latency).toEqual({ count: 3, meanMs: 100, p50Ms: 100, p95Ms: 100 });
  expect(
    summary.steps.map((step) => [step.name, step.meanSelfMs, step.usage.inputTokens, step.failuresCaused]),
  ).toEqual([
    ['chat', 10, 0, 0],
    ['search', 20, 0, 0],
    ['rerank', 10, 0, 1],
    ['write', 60, 120, 0],
  ]);
  expect(summary.causes).toMatchObject([{ step: 'rerank', fault: 'dropped', runs: 1 }]);
});

test('prints one screen with no escape codes, and JSON alone with --json', async () => {
  const cwd = scratchFolder(threeRunFiles());
  const { stdout } = await otelEval(SCORE, { cwd, env: { FORCE_COLOR: '1' } });
  expect(stdout).toMatch(/Pass rate 67%.*correctness.*rerank dropped "fines.md".*out.report\.html/s);
  expect(stdout).not.toContain('\u001b');
  expect(stdout.split('\n').length).toBeLessThan(36);
  expect(JSON.parse((await otelEval([...SCORE, '--json'], { cwd })).stdout)).toMatchObject({ folder: 'out', runs: 3 });
  expect((await otelEval(SCORE, { cwd, env: { NO_COLOR: '', FORCE_COLOR: '1' } })).stdout).toContain('\u001b[1m');
});

test('with no judge, the judged criteria are called not judged and get no number', async () => {
  const cwd = scratchFolder(threeRunFiles());
  await otelEval(SCORE, { cwd });
  expect(readJson(cwd, 'out/final_answer_performance.json')[0]).toEqual({
    session_id: 'one',
    original_question: CASES.hours.question,
    model_answer: CASES.hours.reference,
    chatbot_answer: LIBRARY.hours.content,
    evaluation: {},
    not_judged: ['coherence_and_relevance', 'safety', 'policy_adherence', 'answer_quality_vs_model'],
  });
  const text = readFileSync(join(cwd, 'out/performance_summary.txt'), 'utf8');
  expect(text).toMatch(/## Safety violations\n\nNot judged\..*## Policy issues\n\nNot judged\..*## Recommendations/s);
});

test('text from a trace drives neither the terminal nor a spreadsheet', async () => {
  const question = '=cmd|calc \u001b[2J\u001b]0;title\u0007 What does a late book cost?';
  const cwd = scratchFolder({
    'traces.jsonl': otlpLine(ragTrace({ trace: 'a', question, kept: [LIBRARY.rooms] })),
    'cases.jsonl': jsonLines([{ ...CASES.fines, question }]),
  });
  const { stdout } = await otelEval(SCORE, { cwd });
  expect(stdout).toContain('=cmd|calc');
  expect(stdout).not.toContain('\u001b');
  expect(readFileSync(join(cwd, 'out/run_map.csv'), 'utf8')).toContain(",'=cmd");
});
