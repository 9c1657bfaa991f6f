import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { read } from '../support/dataset-files.js';

const CSV = 'question,reference\nIs the café open?,"Yes, till 6; it’s “late”."\nWhich room?,007\n';
const ROWS = [
  { question: 'Is the café open?', reference: 'Yes, till 6; it’s “late”.' },
  { question: 'Which room?', reference: '007' },
];
const [FIRST, SECOND] = ROWS.map((row) => JSON.stringify(row));
const ANSWER = ROWS[0].reference;
const YAML = `- question: Is the café open?\n  reference: ${ANSWER}\n- question: Which room?\n  reference: 007\n`;
const CLEAN = { csv: CSV, json: JSON.stringify(ROWS, null, 2), jsonl: `${FIRST}\n${SECOND}\n`, yaml: YAML };
const CASES = ROWS.map(({ question, reference }) => ({
  id: expect.any(String),
  question,
  references: [reference],
  tags: {},
}));

const SAVINGS = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'as UTF-16': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'as big-endian UTF-16 with no mark': (text) => iconv.encode(text, 'utf-16be'),
  'as UTF-32': (text) => iconv.encode(text, 'utf-32le', { addBOM: true }),
  'in Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'with trailing spaces': (text) => text.replaceAll('\n', '   \n'),
  'with no last line end': (text) => text.trimEnd(),
  'in a Markdown fence': (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
};

for (const [format, text] of Object.entries(CLEAN)) {
  test.each(Object.keys(SAVINGS))(`${format} saved %s`, async (saving) => {
    expect((await read(`cases.${format}`, SAVINGS[saving](text))).cases).toEqual(CASES);
  });

  test(`${format} under a name that tells nothing`, async () => {
    expect((await read('cases.txt', text)).cases).toEqual(CASES);
  });
}

test.each([
  ['semicolons', 'csv', `question;reference\nIs the café open?;"${ANSWER}"\nWhich room?;007\n`],
  ['a sep= line', 'csv', `sep=|\nquestion|reference\nIs the café open?|${ANSWER}\nWhich room?|007\n`],
  ['tabs', 'tsv', `question\treference\nIs the café open?\t${ANSWER}\nWhich room?\t007\n`],
  ['a title', 'csv', `Front desk, spring; draft\n,\n${CSV}`],
  ['a title that is a column name', 'csv', `Questions,\n${CSV}`],
  ['notes above the header', 'csv', `Prompt:,v3\n${CSV}`],
  ['a title with quotes', 'csv', `"Front desk" questions\n${CSV}`],
  [
    'empty rows and columns',
    'csv',
    `,,,\n,question,reference,\n,Is the café open?,"${ANSWER}",\n,,,\n,Which room?,007,,\n`,
  ],
  [
    'spaces around quotes',
    'csv',
    ` Question , "Ground Truth" \n "Is the café open?" , "${ANSWER}"   \nWhich room? , 007`,
  ],
  ["pandas's index", 'csv', `,USER_INPUT,Model_Answer\n0,Is the café open?,"${ANSWER}"\n1,Which room?,007\n`],
  ['the header again', 'csv', CSV.replace('Which', 'question,reference\nWhich')],
  ['padding and colour codes', 'csv', CSV.replace('Which room?', '\x1b[32mWhich room?\x1b[0m\0')],
  ['a wrapper', 'json', `{"name": "desk", "test_cases": [${FIRST}, ${SECOND}]}`],
  ['comments and trailing commas', 'json', `// desk\n[${FIRST}, /* next */ ${SECOND.replace('}', ',}')},\n]`],
  ['columns', 'json', JSON.stringify({ query: ROWS.map((row) => row.question), expected: [ANSWER, '007'] })],
  ['JSON lines inside', 'json', CLEAN.jsonl],
  ['JSON inside', 'jsonl', CLEAN.json],
  ['a document for each case', 'yaml', `---\n${FIRST}\n---\n${SECOND}\n---\n`],
  [
    'nested entries',
    'yaml',
    ROWS.map(
      (row) => `- test_case:\n    inputs: {question: "${row.question}"}\n    target_output: ${row.reference}\n`,
    ).join(''),
  ],
])('a file with %s', async (_, format, text) => {
  expect(await read(`cases.${format}`, text)).toEqual({ cases: CASES, warnings: [] });
});

test.each([
  ['csv', 'question\nHello, who is this?\n', 'Hello, who is this?'],
  ['csv', 'question,reference\nIs the 5" disk "safe"?,no\n', 'Is the 5" disk "safe"?'],
  ['csv', 'question,reference\n"Remote" means what?,"home,\nor away"\n', '"Remote" means what?'],
  ['tsv', 'question\treference\n"Remote means what?\thome\n', '"Remote means what?'],
  ['tsv', 'question\treference\n"Remote" means what?\thome\n', '"Remote" means what?'],
  ['csv', 'question,reference\r\n"One\r\ntwo",3\r\n', 'One\ntwo'],
  ['csv', "question,reference\n'-' means what?,minus\n", "'-' means what?"],
])('punctuation in a %s cell stays: %j', async (format, text, question) => {
  expect((await read(`cases.${format}`, text)).cases).toMatchObject([{ question }]);
});
