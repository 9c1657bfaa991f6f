import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { appendCases } from '../../evaluator/datasets/write-dataset.js';
import { datasetFile, readFrom } from '../support/dataset-files.js';
import { aCase } from '../support/runs.js';

const FORMATS = ['jsonl', 'json', 'yaml', 'csv', 'tsv'];
const NEW = aCase({ id: '', question: 'How?', references: ['no'] });
const FULL = aCase({
  id: '007',
  question: 'Say "hi",\n\tthen {session_id}: go',
  earlierTurns: ['Hello'],
  references: ['1.10', '- a list'],
  contexts: ['[1] a, b'],
  documentIds: ['a,b.md'],
  tools: [{ name: 'map' }, { name: 'pay', arguments: { sum: 1.5, to: '007' } }],
  steps: { rewrite: '{"a": 1}' },
  tags: { smoke: '', team: 'site', answer: 'long' },
  sessionId: 's1',
});

test.each(FORMATS)('a new %s file reads straight back, and again after more is added', async (format) => {
  const path = datasetFile(`new/cases.${format}`);
  const added = [...(await appendCases(path, [NEW])), ...(await appendCases(path, [FULL]))];
  expect(added).toEqual([{ ...NEW, id: expect.stringMatching(/^\w{12}$/) }, FULL]);
  expect(await readFrom(path)).toEqual({ cases: added, warnings: [] });
  expect(readdirSync(dirname(path))).toEqual([`cases.${format}`]);
});

test.each(FORMATS)('any text survives in %s', async (format) => {
  const unit = fc.constantFrom(...'a1 \n\t"\',;|:#-=@[]{}\\é😀\x85\u2028\x07', '---', 'null', '```');
  const text = fc
    .string({ unit, minLength: 1, maxLength: 6 })
    .map((value) => value.trim())
    .filter(Boolean);
  const cases = fc
    .sample(fc.tuple(text, text, text), { seed: 5, numRuns: 200 })
    .map(([question, reference, note], id) =>
      aCase({ id: `c${id}`, question, references: [reference], tags: { note } }),
    );
  const path = datasetFile(`cases.${format}`);
  await appendCases(path, cases.slice(0, 100));
  await appendCases(path, cases.slice(100));
  expect((await readFrom(path)).cases).toEqual(cases);
});

test.each([
  [
    'jsonl',
    '# mine\r\n{ "query": "Why?" }',
    '# mine\r\n{ "query": "Why?" }\r\n{"question":"How?","reference":"no"}\r\n',
  ],
  ['json', '[\n  {"query": 1.10}\n]\n', '[\n  {"query": 1.10},\n  {"question":"How?","reference":"no"}\n]\n'],
  [
    'json',
    '{\n\t"cases": [\n\t\t{\n\t\t\t"query": "Why?"\n\t\t}\n\t],\n\t"v": 1\n}',
    '{\n\t"cases": [\n\t\t{\n\t\t\t"query": "Why?"\n\t\t},\n\t\t{\n\t\t\t"question": "How?",\n\t\t\t"reference": "no"\n\t\t}\n\t],\n\t"v": 1\n}',
  ],
  ['json', '{"cases": []}', '{"cases": [{"question":"How?","reference":"no"}]}'],
  ['yaml', '# mine\n', '# mine\n- question: How?\n  reference: "no"\n'],
  [
    'yaml',
    'cases:\r\n  - query:  Why? # old\r\n\r\n# last\r\nv: 1\r\n',
    'cases:\r\n  - query:  Why? # old\r\n  - question: How?\r\n    reference: "no"\r\n\r\n# last\r\nv: 1\r\n',
  ],
  ['yaml', '- query: |\n    Why?\n', '- query: |\n    Why?\n- question: How?\n  reference: "no"\n'],
  ['csv', 'Mine\r\nAnswer;Note;Query\r\n"So"  ;x;Why?', 'Mine\r\nAnswer;Note;Query\r\n"So"  ;x;Why?\r\nno;;How?\r\n'],
  ['csv', 'query,note\n"Why é?" ,x\n\n', 'query,note,reference\n"Why é?" ,x,\n\nHow?,,no\n'],
  ['csv', 'question\nWhy, then?\n', 'question,reference\n"Why, then?",\nHow?,no\n'],
])('what a %s file holds is not disturbed: %j', async (format, before, after) => {
  const path = datasetFile(`cases.${format}`, before);
  await appendCases(path, [NEW]);
  expect(readFileSync(path, 'utf8')).toBe(after);
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])('a file in %s stays in it', async (encoding) => {
  const saved = (text) => iconv.encode(text, encoding, { addBOM: true });
  const path = datasetFile('cases.csv', saved('question,reference\nCafé?,Oui\n'));
  await appendCases(path, [{ ...NEW, question: 'Thé?' }]);
  expect(readFileSync(path)).toEqual(saved('question,reference\nCafé?,Oui\nThé?,no\n'));
});

test('a cell cannot run as a formula', async () => {
  const path = datasetFile('cases.csv');
  await appendCases(path, [{ ...NEW, question: '=SUM(A1)', references: ['-5'] }]);
  expect(readFileSync(path, 'utf8')).toBe("question,reference\n'=SUM(A1),-5\n");
});

test('writes at the same time all land', async () => {
  const path = datasetFile('cases.jsonl');
  await Promise.all([...'abcdef'].map((question) => appendCases(path, [{ ...NEW, question }])));
  expect((await readFrom(path)).cases).toHaveLength(6);
});

test.skipIf(process.platform === 'win32')('a link stays a link, and the file keeps its permissions', async () => {
  const path = datasetFile('cases.jsonl', '');
  chmodSync(path, 0o600);
  symlinkSync(path, `${path}.link.jsonl`);
  await appendCases(`${path}.link.jsonl`, [NEW]);
  expect(lstatSync(`${path}.link.jsonl`).isSymbolicLink()).toBe(true);
  expect([statSync(path).mode & 0o777, (await readFrom(path)).cases.length]).toEqual([0o600, 1]);
});

test.each([
  ['cases.csv', iconv.encode('question\nCafé?\n', 'windows-1252'), /windows-1252.*Save it as UTF-8/],
  ['cases.xlsx', Buffer.from('PK\x03\x04'), /is a workbook/],
  ['cases.doc', '', /tells no format/],
  ['cases.json', '{"question": ["Why?"], "answer": ["So"]}', /not in a plain list/],
  ['cases.json', '[{"question": "Why?"', /not valid JSON/],
  ['traces.jsonl', '{"resourceSpans": []}\n', /is not a dataset/],
])('%s is left alone where it cannot be written safely (%#)', async (name, content, message) => {
  const path = datasetFile(name, content);
  await expect(appendCases(path, [{ ...NEW, question: '何?' }])).rejects.toThrow(message);
  expect(readFileSync(path)).toEqual(Buffer.from(content));
});
