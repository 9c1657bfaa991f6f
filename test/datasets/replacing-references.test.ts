import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { replaceReference } from '../../evaluator/datasets/write-dataset.js';
import { datasetFile, readFrom } from '../support/dataset-files.js';

test.each([
  [
    'csv',
    'Mine\r\nquery;answer\r\n"Hé?" ; x\r\n\r\nWhy?;Old\r\n',
    'Mine\r\nquery;answer\r\n"Hé?" ; x\r\n\r\nWhy?;New\r\n',
  ],
  ['csv', 'id,query\n1,Why?\n2,How?', 'id,query,reference\n1,Why?,New\n2,How?,'],
  ['csv', 'query,references\nWhy?,"[""a"",""b""]"\n', 'query,references\nWhy?,"[""New""]"\n'],
  ['csv', 'session_id,query,answer\na,Why?,Old\nb,Why?,Old\n', 'session_id,query,answer\na,Why?,New\nb,Why?,New\n'],
  [
    'jsonl',
    '{"query": "How?"}\nbroken\n{"query": "Why?", "expected": "Old", "v": 1.10}\n',
    '{"query": "How?"}\nbroken\n{"query": "Why?", "expected": "New", "v": 1.10}\n',
  ],
  ['json', '[\n  {\n    "query": "Why?"\n  }\n]', '[\n  {\n    "query": "Why?",\n    "reference": "New"\n  }\n]'],
  ['json', '["Why?"]', '[{"question":"Why?","reference":"New"}]'],
  [
    'yaml',
    '- test_case:\n    inputs: {question: Why?}\n    target_output: Old # check\n',
    '- test_case:\n    inputs: {question: Why?}\n    target_output: "New" # check\n',
  ],
  [
    'yaml',
    '- query: Why?\n  answer: |\n    Old\n    text\n\n- query: How?\n',
    '- query: Why?\n  answer: "New"\n\n- query: How?\n',
  ],
  ['yaml', '- query: Why?\n  references:\n  - a\n  - b\n  v: 1\n', '- query: Why?\n  references: ["New"]\n  v: 1\n'],
  ['yaml', '- query: Why?\n  answer:\n  v: 1\n', '- query: Why?\n  answer: "New"\n  v: 1\n'],
  ['yaml', 'cases:\r\n  - query: Why? # ask\r\n', 'cases:\r\n  - query: Why? # ask\r\n    reference: "New"\r\n'],
])('only the reference changes in %s: %j', async (format, before, after) => {
  const path = datasetFile(`cases.${format}`, before);
  const { id } = (await readFrom(path)).cases.find(({ question }) => question === 'Why?');
  const version = await replaceReference(path, id, 'New');
  expect([readFileSync(version, 'utf8'), readFileSync(path, 'utf8')]).toEqual([before, after]);
});

test('every earlier version is kept', async () => {
  const path = datasetFile('cases.csv', 'id,question,reference\n1,Why?,first\n');
  const versions = [await replaceReference(path, '1', 'second'), await replaceReference(path, '1', 'third')];
  expect(versions).toEqual([1, 2].map((number) => expect.stringMatching(`cases.csv.versions.${number}.csv$`)));
  const references = await Promise.all(
    [...versions, path].map(async (file) => (await readFrom(file)).cases[0].references),
  );
  expect(references.flat()).toEqual(['first', 'second', 'third']);
});

test('an unknown case, and a reference that other cases share, are refused', async () => {
  const text = '- {id: 1, question: Why?, reference: &same Old}\n- {id: 2, question: How?, reference: *same}\n';
  const path = datasetFile('cases.yaml', text);
  await expect(replaceReference(path, '3', 'New')).rejects.toThrow('has no case "3"');
  await expect(replaceReference(path, '1', 'New')).rejects.toThrow('"How?" would not read back');
  expect(readFileSync(path, 'utf8')).toBe(text);
});
