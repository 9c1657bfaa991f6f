import { expect, test } from 'vitest';
import { analyse } from '../../evaluator/text/analysed-text.js';
import { findTerm } from '../../evaluator/text/find-term.js';

function holdsValues(text: string, fact: string) {
  const values = analyse(fact).terms.filter((term) => term.quantity || term.category === 'month');
  expect(values).not.toEqual([]);
  return values.every((term) => findTerm(term, analyse(text)).credit > 0);
}

test.each([
  ['twenty-five', '25'],
  ['one hundred and five', '105'],
  ['1,250.50', '1250.5'],
  ['4.1 million', '4,100,000'],
  ['$5k', '5000 dollars'],
  ['the 3rd', 'the third'],
  ['two weeks', '14 days'],
  ['12 months', 'one year'],
  ['5 miles', '8 km'],
  ['100 °C', '212 °F'],
  ['65 cents', '$0.65'],
  ['5 pm', '17:00'],
  ['2024-03-05', 'March 5, 2024'],
  ['am 05.03.2024', '5 March 2024'],
  ['2024年3月5日', 'March 5th 2024'],
  ['about 4,000', '3,960'],
  ['es sind dreihundertfünfundzwanzig', '325'],
  ['das sind 1.234,5 Euro', '€1234.50'],
  ['son treinta y dos días', '32 days'],
  ['三百二十元', '320元'],
  ['3万5000円', '35,000円'],
  ['２０日です', '20 days'],
  ['٢٠', '20'],
])('%s is %s', (first, second) => {
  expect(holdsValues(first, second)).toBe(true);
  expect(holdsValues(second, first)).toBe(true);
});

test.each([
  ['20 days', '20 weeks'],
  ['$20', '€20'],
  ['20%', '20 days'],
  ['5 am', '5 pm'],
  ['-5 degrees', '5 degrees'],
  ['1.5', '15'],
  ['4,000', '3,960'],
  ['in 1990', 'in 1991'],
  ['version 1.2.3', 'version 1.2.4'],
  ['12345678901234567891', '12345678901234567892'],
])('%s is not %s', (first, second) => {
  expect(holdsValues(first, second)).toBe(false);
});

test('the numbers of a list and of citations are no values', () => {
  const { terms } = analyse('Steps:\n1. Open the lid [2].\n2. Add 3 eggs【4†source】.');
  expect(terms.flatMap((term) => term.quantity?.value ?? [])).toEqual([3]);
});

test('"may" is a month only where it can be one', () => {
  const months = (text) => analyse(text).terms.filter((term) => term.category === 'month').length;
  expect(['You may leave.', 'May I leave?', 'It ends in May.', 'on 3 May'].map(months)).toEqual([0, 0, 1, 1]);
});
