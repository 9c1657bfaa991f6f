import { expect, test } from 'vitest';
import { analyse } from '../../evaluator/text/analysed-text.js';
import { coverage } from '../../evaluator/text/coverage.js';

const held = (fact, text, question = '') => coverage(analyse(fact), analyse(text), analyse(question));
const termOf = (text, word) => analyse(text).terms.find((term) => term.word.folded === word);

test.each([
  ['The shop is closed.', 'English'],
  ['World War', 'English'],
  ['Los Angeles', 'English'],
  ['Der Laden ist geschlossen.', 'German'],
  ['La tienda está cerrada.', 'Spanish'],
  ['A loja não está aberta.', 'Portuguese'],
  ['Le magasin est fermé le lundi.', 'French'],
  ['商店关门了。', 'Chinese'],
  ['店は閉まっています。', 'Japanese'],
])('%s is read as %s', (text, language) => {
  expect(analyse(text).language.name).toBe(language);
});

test("one language's rules leave the words of another alone", () => {
  expect(termOf('Wir helfen Menschen in Not und sind immer da.', 'not').word.role).toBeUndefined();
  expect(termOf('Eu moro no centro e não tenho carro.', 'no').word.role).toBe('function');
  expect(termOf('Hay once sillas en la sala.', 'once').quantity.value).toBe(11);
  expect(termOf('Plants die in the war.', 'war').weight).toBe(1);
});

test.each([
  ['employees purchased bicycles', 'The staff bought a bike.'],
  ['Café Müller', 'cafe muller'],
  ['die Kosten der Verträge', 'Was kostet der Vertrag?'],
  ['los pedidos fueron enviados', 'Se envía el pedido.'],
  ['the World Health Organization', 'Ask the WHO.'],
  ['北京大学', '他在北京大学读书。'],
  ['ร้านอาหาร', 'ร้านอาหารเปิดทุกวัน'],
  ['서울', '본사는 서울에 있습니다.'],
])('%s is found in "%s"', (fact, text) => {
  expect(held(fact, text)).toBeGreaterThanOrEqual(0.8);
});

test.each([
  ['Austria', 'Australia'],
  ['hypertension', 'hypotension'],
  ['female', 'male'],
  ['B12', 'B6'],
])('%s is not found in "%s"', (fact, text) => {
  expect(held(fact, text)).toBe(0);
});

test('words that repeat the question count for less', () => {
  const fact = 'The harbour ferry leaves from pier six.';
  const question = 'Where does the harbour ferry leave from?';
  expect(held(fact, 'The harbour ferry leaves.', question)).toBeLessThan(0.3);
  expect(held(fact, 'Pier 6.', question)).toBeGreaterThan(0.7);
});
