import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { CASES, threeRunFiles } from '../support/rag-traces.js';

const rows = Object.values(CASES).map(
  ({ id, question, reference }) => `${id};${question.toUpperCase()} ;${reference};Bücher`,
);
const SHEET = ['Library questions;;;', 'ID;Query;Ground Truth;Area', ...rows, ';;;'].join('\r\n');

test('the command asks for an encoding that it cannot tell, and then scores the sheet', async () => {
  const cwd = scratchFolder({ ...threeRunFiles(), 'cases.csv': iconv.encode(SHEET, 'macintosh') });
  const args = ['score', 'traces.jsonl', '--dataset', 'cases.csv', '--out', 'out'];
  expect(await otelEval(args, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--dataset-encoding'),
  });

  expect(await otelEval([...args, '--dataset-encoding', 'macintosh'], { cwd })).toMatchObject({ status: 0 });
  const statuses = readJsonLines(cwd, 'out/results.jsonl').map(({ caseId, status }) => [caseId, status]);
  expect(Object.fromEntries(statuses)).toEqual({ hours: 'pass', fines: 'fail', rooms: 'pass' });
});
