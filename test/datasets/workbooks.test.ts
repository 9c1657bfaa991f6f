import { utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { read } from '../support/dataset-files.js';

function workbook(sheets, change = () => {}, bookType = 'xlsx') {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  change(book);
  return write(book, { type: 'buffer', bookType });
}

const TABLE = [
  ['Spring questions'],
  [],
  [null, 'Question', 'Answer', 'Area'],
  [null, 'Why?', ' Because ', 'desk'],
  [],
  [null, 'How?', 'So'],
];

test.each(['xlsx', 'xls', 'ods'])('%s with notes, a title and blank rows', async (type) => {
  const { cases } = await read(`cases.${type}`, workbook({ Notes: [['Read me']], Cases: TABLE }, undefined, type));
  expect(cases.map(({ question, references, tags }) => [question, references, tags])).toEqual([
    ['Why?', ['Because'], { Area: 'desk' }],
    ['How?', ['So'], {}],
  ]);
});

test.each([
  [7, '000', '007'],
  [1.1, '0.00', '1.10'],
  [0.15, '0%', '15%'],
  [1250, '"$"#,##0', '$1,250'],
  [45_352, 'm/d/yy', '2024-03-01'],
  [45_352, 'd mmmm yyyy', '1 March 2024'],
  [123_456_789_012_345, 'General', '123456789012345'],
  [0.1 + 0.2, 'General', '0.3'],
])('%d in the format %s reads as %s', async (v, z, shown) => {
  const bytes = workbook({
    Cases: [
      ['question', 'reference'],
      ['What?', { t: 'n', v, z }],
    ],
  });
  expect((await read('cases.xlsx', bytes)).cases[0].references).toEqual([shown]);
});

test('each visible sheet counts, and a merged cell holds for all its rows', async () => {
  const sheets = { Desk: TABLE, Site: [['question'], ['Where?']], Old: [['question'], ['When?']] };
  const bytes = workbook(sheets, (book) => {
    book.Sheets.Desk['!merges'] = [utils.decode_range('D4:D6')];
    utils.book_set_sheet_visibility(book, 'Old', 1);
  });
  const desk = { sheet: 'Desk', Area: 'desk' };
  expect((await read('cases.xlsx', bytes)).cases.map(({ tags }) => tags)).toEqual([desk, desk, { sheet: 'Site' }]);
});

test('a workbook that is cut short, or unpacks too large, is refused', async () => {
  const bytes = workbook({ Cases: TABLE });
  await expect(read('cases.xlsx', bytes.subarray(0, 900))).rejects.toThrow('cannot be read as a workbook');
  bytes.writeUInt32LE(2e9, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(read('cases.xlsx', bytes)).rejects.toThrow('unpacks to more than');
});
