import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { aResult, aScore, experimentOf } from './experiment.js';

const three = () => experimentOf([aResult(0, 1), aResult(1, 0), aResult(2, 1)]);
const BOTH_PASSED = { labels: 2, confusion: { truePasses: 1, falseFails: 1, trueFails: 0, falsePasses: 0 } };
const workbook = (rows) => write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer' });

test.each([
  ['run ids', 'run_id,label\nr0,pass\nr1,PASS\nr2,\n'],
  ['session ids and semicolons', 'Reviewed in March\n\nSession ID;Correct?\r\ns0;Yes\r\ns1; WAHR \r\ns2;n/a'],
  ['case ids and grades', 'case_id,Rating (1-5)\nc0,4.0\nc1,5/5'],
  ['a bare id', 'id,human_label\nc0,1\nr1,1'],
  ['questions, beside an id that numbers the rows', 'id,Question,verdict\n1,is CAFÉ 0 open,y\n2,Is café 1 open?,✔️'],
  ['UTF-16', Buffer.from('\ufeffquestion\tlabel\nIs café 0 open?\tok\nIs café 1 open?\tok', 'utf16le')],
  ['a code page', Buffer.from('question,label\nIs café 0 open?,ok\nIs café 1 open?,ok', 'latin1')],
  [
    'a workbook',
    workbook([
      ['run', 'passed'],
      ['r0', true],
      ['r1', true],
    ]),
  ],
  ['JSON lines', '{"runId":"r0","label":true}\n{"runId":"r1","label":5}'],
])('labels are read with %s', async (_, content) => {
  expect((await three().withSheet(content)).metrics).toMatchObject([{ metric: 'overall', ...BOTH_PASSED }]);
});

test('a column may be named after a metric, or a column may name it', async () => {
  for (const sheet of ['run,Correctness\nr0,yes\nr1,yes', 'run,metric,value\nr0,Correctness,4\nr1,correctness,4']) {
    expect((await three().withSheet(sheet)).metrics).toMatchObject([{ metric: 'correctness', ...BOTH_PASSED }]);
  }
});

test("a metric's own exported scores are not taken for labels", async () => {
  const { withSheet, warnings } = three();
  const sheet = 'run,correctness,score,label,Sam\nr0,1,1,yes,no\nr1,0,0,yes,no';
  expect((await withSheet(sheet, { metric: 'correctness' })).metrics).toMatchObject([BOTH_PASSED]);
  expect(warnings).toEqual([expect.stringContaining('not from "correctness"')]);
  expect((await withSheet(sheet, { label: 'sam' })).metrics).toMatchObject([
    { confusion: { falsePasses: 1, trueFails: 1 } },
  ]);
});

test('1 is the worst grade beside other grades, and a pass beside 0', async () => {
  const confusion = async (other: number) =>
    (await three().withSheet(`run,label\nr0,1\nr1,${other}`)).metrics[0].confusion;
  expect(await confusion(2)).toMatchObject({ falsePasses: 1, trueFails: 1 });
  expect(await confusion(0)).toMatchObject({ truePasses: 1, trueFails: 1 });
});

test('a row that fits several answers, or a run that is not here, is left out and never guessed', async () => {
  const replica = (n: number, answer: string) => aResult(n, 1, { question: 'Open?', answer });
  const steps = [{ spanId: 'a', name: 'search', scores: [aScore('evidence_recall', 1)] }];
  const { withSheet, warnings } = experimentOf([replica(0, 'Yes.'), replica(1, 'No.'), aResult(2, 1, { steps })]);
  const { metrics } = await withSheet(
    'run_id,question,answer,step,metric,label\n,Open?,,,,no\n,Open?,No.,,,no\nr9,Is café 2 open?,,,,no\nr2,,,search,evidence_recall,no',
  );
  expect(metrics).toMatchObject([
    { labels: 1, disagreements: [{ runId: 'r1' }] },
    { disagreements: [{ spanId: 'a' }] },
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/line 2 fits several runs/),
    expect.stringMatching(/line 4 fits no run/),
  ]);
});

test.each([
  ['run,label\nr0,3\nr1,8', 'line 3: "8" is not a label'],
  ['run,label\nr0,0.83', 'line 2: "0.83" is not a label'],
  ['run,label\nr0,0\nr1,4', 'which is another scale'],
  ['run,label\nr0,', 'holds no labels'],
  ['run,opinion\nr0,yes', 'Name one with --label'],
  ['who,label\nr0,yes', 'has no column that names the run'],
  ['run,label\nr9,yes', 'line 2 fits no run'],
  ['', 'holds no labels'],
])('%j is refused', async (sheet, message) => {
  await expect(three().withSheet(sheet)).rejects.toThrow(message);
});
