import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitFacts } from '../../evaluator/text/facts.js';
import { splitSentences } from '../../evaluator/text/sentences.js';

test.each([
  ['Dr. Lee charges $4.50. J. R. Smith does not.', ['Dr. Lee charges $4.50.', 'J. R. Smith does not.']],
  ['Bring:\n- a towel\n- soap', ['Bring', 'a towel', 'soap']],
  ['Es beginnt am 1. März. Kommen Sie!', ['Es beginnt am 1. März.', 'Kommen Sie!']],
  ['¿Abre hoy? Sí.', ['¿Abre hoy?', 'Sí.']],
  ['今天开门。明天休息。', ['今天开门。', '明天休息。']],
])('the sentences of %j', (text, sentences) => {
  expect(splitSentences(text)).toEqual(sentences);
});

test.each([
  ['The pool opens at 8, and the sauna costs 5 euros.', ['The pool opens at 8', 'the sauna costs 5 euros.']],
  ['Ferries sail hourly; bikes travel free.', ['Ferries sail hourly', 'bikes travel free.']],
  ['Season the soup with salt and pepper.', ['Season the soup with salt and pepper.']],
  ['Parcels arrive between 3 and 5 days after the order.', ['Parcels arrive between 3 and 5 days after the order.']],
  ['Yes. Bikes travel free.', ['Bikes travel free.']],
  ['Yes', ['Yes']],
  ['', []],
])('the facts of %j', (text, facts) => {
  expect(splitFacts(text)).toEqual(facts);
});

test('every fact and sentence is an exact part of the text', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 80 }), (text) => {
      for (const part of [...splitFacts(text), ...splitSentences(text)]) expect(text).toContain(part);
    }),
  );
});
