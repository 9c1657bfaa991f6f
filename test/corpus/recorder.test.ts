import { expect, it } from 'vitest';
import { readJson, readJsonLines } from '../support/command.js';
import { dataPath, scoreFile } from './data.js';

const recorded = (name: string) => dataPath('recorder', name);

it("reproduces the recorder's latency reports", async () => {
  const { status, stderr, out } = await scoreFile(recorded('three-steps.traces.json'));

  expect(status, stderr).toBe(0);
  for (const report of ['latency_per_run.json', 'average_latencies.json']) {
    expect(readJson(out, report)).toEqual(readJson(recorded(`three-steps.reports/${report}`)));
  }
});

it.each([
  { file: 'one-step.traces.json', kinds: ['chain'] },
  { file: 'three-steps.traces.json', kinds: ['chain', 'retrieval', 'chain'] },
])('makes one run of each session in $file, and finds its case', async ({ file, kinds }) => {
  const { out } = await scoreFile(recorded(file), '--dataset', recorded('test_questions.csv'));

  const sessions = Object.entries(readJson(recorded(file))).map(([sessionId, steps]) => ({
    sessionId,
    caseId: expect.any(String),
    answer: steps.at(-1).outputs.final_answer ?? steps.at(-1).outputs,
    steps: kinds.map((kind) => ({ kind })),
  }));
  expect(readJsonLines(out, 'results.jsonl')).toMatchObject(sessions);
});
