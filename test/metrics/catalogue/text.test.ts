import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/command.js';
import { answering, scoreOf, skipped } from './harness.js';

const schema = {
  type: 'object',
  required: ['pier'],
  properties: { pier: { enum: ['north'] }, day: { format: 'date', 'x-note': 'ISO' } },
};
const references = ['At nine.', 'Nine sharp'];

test.each([
  [{ name: 'exact_match' }, ' At\nnine. ', 'at nine.'],
  [{ name: 'exact_match', ignoreCase: true }, 'NINE SHARP', 'Nine'],
  [{ name: 'contains' }, 'Nine sharp, from the pier.', 'Ten sharp.'],
  [{ name: 'contains', text: ['café', 'pier'] }, 'The cafe\u0301 on the pier.', 'The pier.'],
  [{ name: 'contains', text: 'sorry', absent: true, ignoreCase: true }, 'At nine.', 'Sorry!'],
  [{ name: 'regex', pattern: '^\\p{Lu}\\d$' }, 'É9', 'é9'],
  [{ name: 'regex', pattern: '\\d\\-\\d', absent: true }, 'At nine.', 'Call 5-5.'],
  [{ name: 'json_schema' }, '[1]', 'Here it is: [1]'],
  [{ name: 'json_schema', schema }, '```json\n{"pier":"north"}\n```', '{"pier":"north","day":"Monday"}'],
  [{ name: 'json_schema', schema: { required: ['constructor'] } }, '{"constructor":1}', '{}'],
  [{ name: 'rouge_l', threshold: 0.7 }, 'At about nine.', 'Sharp at ten'],
])('%j passes, fails and is skipped', async (choice, good, bad) => {
  expect(await scoreOf(choice, answering(good), { references })).toMatchObject({ passed: true });
  expect(await scoreOf(choice, answering(bad), { references })).toMatchObject({ passed: false });
  expect(await scoreOf(choice, answering(null), { references })).toMatchObject(skipped(/answer/));
});

test.each(['exact_match', 'contains', 'rouge_l'])('%s does not compare with the word INVALID', async (name) => {
  expect(await scoreOf(name, answering('INVALID'), { references: ['INVALID'] })).toMatchObject(skipped(/declined/));
  expect(await scoreOf(name, answering('At nine.'))).toMatchObject(skipped(/no reference/));
});

test('rouge_l reads other scripts', async () => {
  expect((await scoreOf('rouge_l', answering('船は九時'), { references: ['船は十時'] }))?.value).toBe(0.75);
});

test('a schema may be a file of an earlier draft, and the explanation names the place at fault', async () => {
  const draft7 = { $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'number' }] };
  const file = join(scratchFolder({ 's.json': `\uFEFF${JSON.stringify(draft7)}` }), 's.json');
  const score = await scoreOf({ name: 'json_schema', schema: file }, answering('["nine"]'));
  expect(score?.explanation).toBe('It does not fit the schema: /0 must be number.');
});

test('a schema file in UTF-16 is read, and one in a code page is refused', async () => {
  const text = '{ "const": "é" }';
  const folder = scratchFolder({ wide: Buffer.from(`\uFEFF${text}`, 'utf16le'), latin: Buffer.from(text, 'latin1') });
  const scoreBy = (file: string) => scoreOf({ name: 'json_schema', schema: join(folder, file) }, answering('"é"'));
  expect((await scoreBy('wide'))?.passed).toBe(true);
  await expect(scoreBy('latin')).rejects.toThrow('in UTF-8');
});

test.each([
  { name: 'regex', pattern: '(a+)+$' },
  { name: 'json_schema', schema: { pattern: '(a+)+$' } },
])('a pattern in $name that backtracks without end gives an error score', async (choice) => {
  const score = await scoreOf(choice, answering(`"${'a'.repeat(80)}!"`));
  expect(score).toMatchObject({ status: 'error', explanation: expect.stringContaining('was stopped') });
});
