import { stringify } from 'csv-stringify/sync';
import { expect, test } from 'vitest';
import { stringify as toYaml } from 'yaml';
import { toCases } from '../../evaluator/datasets/to-cases.js';
import { read } from '../support/dataset-files.js';

const ROW = {
  id: 'parking',
  turns: ['Hello', 'Where do I park?'],
  references: ['Level 2', 'The second level'],
  contexts: ['Staff park on level 2, guests outside.'],
  document_ids: ['site.md', 'faq.md'],
  tools: ['map', { name: 'spaces', arguments: { level: 2 } }],
  tags: ['smoke', 'team=site'],
  session_id: 's1',
};
const CASE = {
  id: 'parking',
  question: 'Where do I park?',
  earlierTurns: ['Hello'],
  references: ROW.references,
  contexts: ROW.contexts,
  documentIds: ROW.document_ids,
  tools: [{ name: 'map' }, { name: 'spaces', arguments: { level: 2 } }],
  steps: { 'query.rewrite': 'staff parking' },
  tags: { smoke: '', team: 'site', Topic: 'travel' },
  sessionId: 's1',
};
const NESTED = { ...ROW, steps: CASE.steps, Topic: 'travel' };
const one = (row) => toCases([row], 'rows')[0];

test.each([
  ['csv', stringify([{ ...ROW, 'steps.query.rewrite': 'staff parking', Topic: 'travel' }], { header: true })],
  ['json', JSON.stringify([NESTED])],
  ['jsonl', JSON.stringify(NESTED)],
  ['yaml', toYaml([NESTED])],
])('every field in %s', async (format, text) => {
  expect((await read(`cases.${format}`, text)).cases).toEqual([CASE]);
});

test.each([
  ['csv', 'id,question,references,tags.version\n12345678901234567890,no,"[1.10, 1e3]",007'],
  ['jsonl', '{"id": 12345678901234567890, "question": "no", "references": [1.10, 1e3], "version": "007"}'],
  ['yaml', '- {id: 12345678901234567890, question: no, references: [1.10, 1e3], version: 007}'],
])('values stay as typed in %s', async (format, text) => {
  expect((await read(`cases.${format}`, text)).cases).toEqual([
    { id: '12345678901234567890', question: 'no', references: ['1.10', '1e3'], tags: { version: '007' } },
  ]);
});

test("a tool's arguments keep their types", async () => {
  const { cases } = await read('cases.yaml', '- question: Pay\n  tools: [{name: pay, args: {sum: 1.50, now: True}}]');
  expect(cases[0].tools).toEqual([{ name: 'pay', arguments: { sum: 1.5, now: true } }]);
});

test.each([
  [{ contexts: `['It\\'s "open"', "Shut at 6"]` }, { contexts: ['It\'s "open"', 'Shut at 6'] }],
  [{ contexts: "['one'\n 'two']" }, { contexts: ['one', 'two'] }],
  [{ context: '[1] Open daily, bar Sunday' }, { contexts: ['[1] Open daily, bar Sunday'] }],
  [{ document_ids: 'a.md; b.md' }, { documentIds: ['a.md', 'b.md'] }],
  [{ tools: '[]' }, { tools: [] }],
  [{ reference: '[1, 2]' }, { references: ['[1, 2]'] }],
  [{ expected: { id: 7 } }, { references: ['{"id":7}'] }],
  [{ answer: 'what a bot said', ground_truth: '' }, { references: [] }],
  [{ metadata: { level: 3 } }, { tags: { level: '3' } }],
])('%j is read as %j', (fields, expected) => {
  expect(one({ question: 'Why?', ...fields })).toMatchObject(expected);
});

test("of chat messages, the user's are the turns", () => {
  const input = ['system', 'user', 'assistant', 'user'].map((role, index) => ({ role, content: `${role} ${index}` }));
  expect(one({ input })).toMatchObject({ earlierTurns: ['user 1'], question: 'user 3' });
});

test('a column may be called __proto__', async () => {
  const { cases } = await read('cases.csv', 'question,__proto__,steps.__proto__\nWhy?,a,b');
  expect([cases[0].tags, cases[0].steps].map(Object.entries)).toEqual([[['__proto__', 'a']], [['__proto__', 'b']]]);
});

test('a derived id survives reordering, respelling and a new reference', () => {
  const [first, second] = toCases(['What’s new?', 'Who is in?'], 'rows');
  const later = toCases(['who  is in?', { question: "What's new?", reference: 'Nothing' }], 'rows');
  expect(later.map(({ id }) => id)).toEqual([second.id, first.id]);
  expect(first.id).not.toBe(second.id);
});

test('replicas in a run map share an id; different cases never do', async () => {
  const replicas = await read('run_map.csv', 'session_id,question,model_answer\na,Why?,Because\nb,Why?,Because');
  expect([replicas.cases[0].id, replicas.warnings]).toEqual([replicas.cases[1].id, []]);
  const clashing = await read('cases.csv', 'id,question,reference\n1,Why?,x\n1,How?,y\n,Who?,Ann\n,Who?,Bo');
  expect(clashing.cases.map(({ id }) => id)).toEqual(['1', '1#2', expect.any(String), `${clashing.cases[2].id}#2`]);
  expect(clashing.warnings).toEqual([
    expect.stringContaining('line 3 repeats the id "1"'),
    expect.stringContaining('line 5 repeats "Who?"'),
  ]);
});
