import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { read } from '../support/dataset-files.js';

const saved = (question, encoding) => iconv.encode(`question\n${question}\n`, encoding);

test.each([
  ['windows-1252', 'Wie groß ist das Büro für Gäste – 20 m²?'],
  ['windows-1252', '¿Cuántos días tengo al año?'],
  ['windows-1250', 'Ile dni urlopu mogę wziąć, jeśli przysługuje?'],
  ['windows-1250', 'Kolik dní dovolené můžu čerpat?'],
  ['windows-1254', 'Kaç gün yıllık iznim var?'],
  ['windows-1251', 'Сколько дней отпуска мне положено?'],
  ['windows-1253', 'Πόσες ημέρες άδειας δικαιούμαι;'],
  ['shift_jis', '有給休暇は何日ありますか'],
  ['gb18030', '我每年有多少天的假期，可以在下一年使用这些假期吗？'],
  ['cp949', '연차는 며칠인가요 알고 싶습니다'],
])('%s is told from %s, and named in a warning', async (encoding, question) => {
  const { cases, warnings } = await read('cases.csv', saved(question, encoding));
  expect(cases).toMatchObject([{ question }]);
  expect(warnings).toEqual([expect.stringContaining(`read as ${encoding}`)]);
});

test('a code page that cannot be told is asked for, with what the line would say', async () => {
  const bytes = saved('Is Müller in the café?', 'macintosh');
  await expect(read('cases.csv', bytes)).rejects.toThrow(/--dataset-encoding.*Line 2.*macintosh +"Is Müller/s);
  expect(await read('cases.csv', bytes, 'macintosh')).toMatchObject({
    cases: [{ question: 'Is Müller in the café?' }],
    warnings: [],
  });
});

test('UTF-8 with a stray byte is not taken for a code page', async () => {
  const bytes = Buffer.concat([saved('Is Müller in?', 'utf-8'), iconv.encode('And the café?\n', 'windows-1252')]);
  await expect(read('cases.csv', bytes)).rejects.toThrow(/mixes encodings.*line 3/);
});

test('a byte-order mark outranks the option, and an unknown name is refused', async () => {
  expect((await read('cases.csv', '\ufeffquestion\nCafé?', 'windows-1251')).cases).toMatchObject([
    { question: 'Café?' },
  ]);
  await expect(read('cases.csv', 'question\nHi', 'ansi-ish')).rejects.toThrow('Unknown encoding "ansi-ish"');
});
