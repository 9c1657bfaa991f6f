import { expect, test } from 'vitest';
import { otelEval, readJson, readJsonLines, scratchFolder } from '../support/command.js';
import { CASES, jsonLines, threeRunFiles } from '../support/rag-traces.js';

test('reports cases with no run and runs with no case', async () => {
  const cases = [CASES.hours, CASES.fines, { id: 'wifi', question: 'Is there wifi?', reference: 'Yes.' }];
  const cwd = scratchFolder({ ...threeRunFiles(), 'cases.jsonl': jsonLines(cases) });
  const { stdout } = await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--out', 'out'], { cwd });
  expect(stdout).toContain('1 case with no run: "Is there wifi?"');
  expect(stdout).toContain(`1 run with no case: "${CASES.rooms.question}"`);
  expect(readJson(cwd, 'out/summary.json').dataset).toMatchObject({
    casesWithoutRun: [{ id: 'wifi' }],
    runsWithoutCase: 1,
  });
});

test('with no dataset, what needs a reference is skipped and enters no mean', async () => {
  const cwd = scratchFolder(threeRunFiles());
  await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });
  const [{ scores, caseId }] = readJsonLines(cwd, 'out/results.jsonl');
  expect(caseId).toBeNull();
  expect(scores.find(({ metric }) => metric === 'correctness')).toMatchObject({ status: 'skipped', value: null });
  expect(scores.find(({ metric }) => metric === 'faithfulness')).toMatchObject({ status: 'scored', passed: true });
  const correctness = readJson(cwd, 'out/summary.json').metrics.find(({ metric }) => metric === 'correctness');
  expect(correctness).toMatchObject({ scored: 0, skipped: 3, mean: null });
});

test('other columns become tags, and results are broken down by them', async () => {
  const rows = Object.values(CASES).map(
    ({ id, question, reference }) => `${question},${reference},${id === 'fines' ? 'money' : 'visit'}`,
  );
  const cwd = scratchFolder({ ...threeRunFiles(), 'cases.csv': ['question,reference,topic', ...rows].join('\n') });
  const { stdout } = await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.csv', '--out', 'out'], { cwd });
  expect(stdout).toMatch(/money +0\/1 +0%\nvisit +2\/2 +100%/);
});

test('traces given as the dataset are named as such', async () => {
  const cwd = scratchFolder(threeRunFiles());
  const { status, stderr } = await otelEval(['score', 'cases.jsonl', '--dataset', 'traces.jsonl'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('traces.jsonl holds traces, not cases')]);
});
