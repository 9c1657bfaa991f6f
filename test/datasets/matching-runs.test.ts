import { expect, test } from 'vitest';
import { caseFinder } from '../../evaluator/datasets/case-finder.js';
import { toCases } from '../../evaluator/datasets/to-cases.js';
import { aRun } from '../support/runs.js';

/** The id of the case that each turn of one session finds. */
function idsFound(rows, questions, fields = {}) {
  const find = caseFinder(toCases(rows, 'rows'));
  const turns = questions.map((question) => ({ question, answer: 'Yes' }));
  const session = turns.map((turn, index) =>
    aRun({ ...turn, sessionId: 's', history: turns.slice(0, index), ...fields }),
  );
  return session.map((run) => find(run, session)?.id ?? '-').join(' ');
}

test('the attribute comes first, then the session, then the text', () => {
  const rows = [
    { id: 'text', question: 'Why?' },
    { id: 'session', question: 'How?', session_id: 's' },
    { id: 'named', question: 'Who?' },
  ];
  expect(idsFound(rows, ['Why?'], { caseId: 'named' })).toBe('named');
  expect(idsFound(rows, ['Why?'], { caseId: 'unknown' })).toBe('session');
  expect(idsFound(rows, [null])).toBe('session');
  expect(idsFound(rows, ['Why?'], { sessionId: 'other' })).toBe('text');
  expect(idsFound(rows, ['When?', null], { sessionId: 'other' })).toBe('- -');
});

test.each([
  ['What’s “flexitime”?', 'WHAT\'S "FLEXITIME"?'],
  ['Where is\u00a0the  café?', ' where is\nthe cafe\u0301'],
  ['Wie groß?', 'WIE GROSS ?'],
  ['ＶＰＮとは？', 'vpnとは?'],
  ['Is 9–5 usual\u200b?', 'Is 9-5 usual?'],
])('%j matches %j', (question, asked) => {
  expect(idsFound([{ id: 'a', question }], [asked])).toBe('a');
});

test('questions that differ in a symbol stay apart', () => {
  const rows = ['What is C?', 'What is C++?', 'What is 5!', 'What is 5?'].map((question, id) => ({ id, question }));
  expect(idsFound(rows, ['what is c++', 'What is 5?', 'What is 5!', 'What is C#?'])).toBe('1 3 2 -');
});

test("only the turn that asks a session's question gets its case", () => {
  const rows = [
    { id: 'a', question: 'Why?', session_id: 's' },
    { id: 'b', question: 'How?' },
  ];
  expect(idsFound(rows, ['Hello', 'Why?', 'How?', 'Thanks'])).toBe('- a b -');
  expect(idsFound(rows, ['Hello', 'Why?', 'Thanks'], { sessionId: 'other', caseId: 'a' })).toBe('- a -');
});

test('the cases of one session go by text, and by order where the text does not tell', () => {
  const rows = ['Why?', 'More?', 'More?'].map((question, id) => ({ id, question, session_id: 's' }));
  expect(idsFound(rows, ['Hello', 'Why?', 'More?', 'More?'])).toBe('- 0 1 2');
  expect(idsFound(rows, [null, null, null, null])).toBe('0 1 2 -');
});

test('a case of several turns is for its last turn', () => {
  const rows = [{ id: 'a', turns: ['Go on', 'Why?', 'Go on'] }];
  expect(idsFound(rows, ['Go on', 'Why?', 'Go on'])).toBe('- - a');
  expect(idsFound(rows, ['Go on', 'Why?', 'Go on'], { caseId: 'a' })).toBe('- - a');
  expect(idsFound(rows, [null, null, null], { caseId: 'a' })).toBe('- - a');
  expect(idsFound(rows, ['User: go on'], { caseId: 'a' })).toBe('a');
});

test('the same follow-up is told apart by what came before', () => {
  const rows = [
    { id: 'rome', turns: ['Flights to Rome?', 'How much?'] },
    { id: 'oslo', turns: ['Flights to Oslo?', 'How much?'] },
  ];
  expect(idsFound(rows, ['Hello', 'Flights to Oslo?', 'How much?'])).toBe('- - oslo');
  expect(idsFound(rows, ['Flights to Bonn?', 'How much?'])).toBe('- -');
});

test('cases that were given one id are told apart by their question', () => {
  const rows = ['Why?', 'How?'].map((question) => ({ id: 'a', question }));
  expect(idsFound(rows, ['How?'], { caseId: 'a' })).toBe('a#2');
  expect(idsFound(rows, [null], { caseId: 'a#2' })).toBe('a#2');
});
