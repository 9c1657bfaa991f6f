import { expect, test } from 'vitest';
import { toCases } from '../../evaluator/datasets/to-cases.js';
import { datasetFile, read, readFrom } from '../support/dataset-files.js';

const ALIASES = [...'abcdefghi'].map(
  (name, level, names) => `  ${name}: &${name} [${Array(9).fill(level ? `*${names[level - 1]}` : 'x')}]`,
);

test.each([
  ['csv', '', /holds no cases/],
  ['csv', 'question,reference\n', /holds no cases/],
  ['csv', 'Frage;Antwort\nWo?;Hier', /no question column.*"Frage", "Antwort".*rename a column to question/],
  ['csv', 'question,reference\n"A\nb",c\nWhen?,May, or June', /line 4 has more cells.*"or June".*Put quotes/],
  ['csv', 'question,reference\nWhy?,So\nWhen?,"May\nHow?,Thus\n', /line 3: a quote is opened and never closed/],
  ['csv', 'question,reference\nWhy?,"So\nWhen?,"May, or June"\nHow?,Thus\n', /line 2: .*quote/],
  ['csv', 'question,answer,Answer\nWhy?,a,b', /two columns named "Answer"/],
  ['csv', 'question,contexts\nWhy?,[“a”]', /line 2: .* is not valid JSON.*straight quotes/],
  ['csv', Buffer.from('89504e470d0a1a0a0000000d49484452ffd8ffe0a1b2c3d4e5f60718', 'hex'), /is not text/],
  ['json', '[\n{"question": "Why?"}\n{"question": "How?"}]', /line 3 is not valid JSON/],
  ['json', '[{"frage": "Wo?"}]', /holds no cases.*It has "frage"/],
  ['json', '[{"question": "Why?", "tools": [{"args": 1}]}]', /case 1: the tool .* has no name/],
  ['json', `[{"question": "Why?", "deep": ${'['.repeat(50_000)}${']'.repeat(50_000)}}]`, /nested too deeply/],
  ['yaml', '- question: Why?\n  reference: Note: this', /line 2 is not valid YAML.*put quotes/],
  ['yaml', `- question: Why?\n${ALIASES.join('\n')}`, /aliases that expand without bound/],
])('bad %s file %# names the cause', async (format, content, message) => {
  await expect(read(`cases.${format}`, content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('a missing file', async () => {
  await expect(readFrom(datasetFile('cases.csv'))).rejects.toThrow('does not exist');
});

test('a broken line and a row with no question are skipped with a warning', async () => {
  const { cases, warnings } = await read('cases.jsonl', '{"question": "Why?"}\n{"reference": "So"}\n{"question": "Ho');
  expect(cases).toHaveLength(1);
  expect(warnings).toEqual([
    expect.stringContaining('line 2 has no question'),
    expect.stringContaining('line 3 is not valid JSON'),
  ]);
});

test('warnings stop at ten, and the rest are counted', async () => {
  const { warnings } = await read('cases.csv', `question,reference\nWhy?,So\n${',stray\n'.repeat(25)}`);
  expect(warnings.slice(10)).toEqual([expect.stringContaining('15 more')]);
});

test('rows from a program must each have a question', () => {
  expect(() => toCases([{ question: 'Why?' }, { qestion: 'How?' }], 'dataset')).toThrow(
    'dataset, case 2 has no question',
  );
});

test.each(['gold', 'refrence', 'Desired response'])(
  'the only answers are under %s, and a warning says so',
  async (name) => {
    const { cases, warnings } = await read('cases.csv', `question,topic,${name}\nWhen?,hours,At 9\n`);
    expect(cases).toMatchObject([{ references: [] }]);
    expect(warnings).toEqual([expect.stringContaining(`"${name}" is read as a tag. If it holds the expected answer`)]);
  },
);

test.each(['question,topic\nWhen?,hours\n', 'question,reference,response\nWhen?,At 9,At 10\n'])(
  'no such warning for %j',
  async (text) => {
    expect((await read('cases.csv', text)).warnings).toEqual([]);
  },
);
