import { expect, test } from 'vitest';
import { toCases } from '../../evaluator/datasets/to-cases.js';
import { CaseShelf } from '../../evaluator/experiments/score/case-shelf.js';

const shelfOf = (rows) => CaseShelf.of(toCases(rows, 'rows'));

function placeOf(shelf, fields) {
  const run = { sessionId: '', question: null, history: [], ...fields };
  return shelf.find(run, [run])?.place;
}

test('every case is found by its text and by its id, from a copy of the bytes too', () => {
  const rows = Array.from({ length: 2000 }, (_, n) => ({ id: `c${n}`, question: `Gdzie jest łódź\n${n}?` }));
  const shelf = new CaseShelf(Uint8Array.from(shelfOf(rows).bytes));
  expect(rows.map(({ question }) => placeOf(shelf, { question }))).toEqual([...rows.keys()]);
  expect(rows.map(({ id }) => placeOf(shelf, { caseId: id }))).toEqual([...rows.keys()]);
  expect(placeOf(shelf, { question: 'Something else?' })).toBeUndefined();
});

test('keys with one hash are told apart', () => {
  const shelf = shelfOf([{ question: 'costarring' }]);
  expect(placeOf(shelf, { question: 'costarring' })).toBe(0);
  expect(placeOf(shelf, { question: 'liquid' })).toBeUndefined();
});

test('an empty dataset matches nothing', () => {
  expect(placeOf(shelfOf([]), { question: 'Anything?' })).toBeUndefined();
});
