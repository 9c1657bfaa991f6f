import { expect, test } from 'vitest';
import { aRun } from '../../support/runs.js';
import { answering, scoreOf, scoreWith, searching, skipped } from './harness.js';

const NAMES = ['retrieval_precision', 'retrieval_recall', 'retrieval_f1', 'hit_rate', 'mrr', 'map', 'ndcg'];
const TIMES = 'The island ferry leaves the north pier at a quarter past each hour from six until last light.';
const FARES = 'A return ticket costs nine crowns, and children under five travel for nothing at all.';
const DOGS = 'Dogs must be kept on a lead on the upper deck and may not enter the saloon.';
const [times, fares, dogs] = Object.entries({ times: TIMES, fares: FARES, dogs: DOGS }).map(([id, text]) => ({
  id,
  text,
}));

const pipeline = (found, kept, prompt = kept.map(({ text }) => text).join('\n')) =>
  aRun({
    question: 'When?',
    steps: [
      { name: 'search', kind: 'retrieval', documents: found },
      { name: 'rerank', kind: 'rerank', inputDocuments: found, documents: kept },
      { name: 'write', kind: 'llm', input: `${prompt}\nWhen?`, output: TIMES },
    ],
  });
const values = (scores, ...keys: string[]) => keys.map((key) => scores[key]?.value);

test.each(NAMES)('%s passes, fails and is skipped', async (name) => {
  const choice = { name, threshold: 1 };
  expect(await scoreOf(choice, searching([times]), { documentIds: ['times'] })).toMatchObject({ passed: true });
  expect(await scoreOf(choice, searching([dogs]), { documentIds: ['times'] })).toMatchObject({
    value: 0,
    passed: false,
  });
  expect(await scoreOf(choice, searching([dogs]), {})).toMatchObject(skipped(/names no document_ids or contexts/));
});

test('they are on where the case names its documents, for each search and for what reached the answer, and decide nothing', async () => {
  const run = pipeline([dogs, fares, times], [times, dogs]);
  const { scores, status } = await scoreWith({}, run, { documentIds: ['times', 'maps'], references: [TIMES] });
  expect(values(scores, 'search/mrr', 'rerank/mrr', 'mrr', 'write/mrr')).toEqual([0.3333, 1, 1, undefined]);
  expect(scores['search/mrr']?.explanation).toBe('Found 1 of 2 expected documents among 3, at rank 3; not "maps".');
  expect(status).toBe('pass');
  expect((await scoreWith({}, run, { references: [TIMES] })).scores).not.toHaveProperty('mrr');
  expect((await scoreWith({}, answering('Nine.'), { contexts: [TIMES] })).scores).not.toHaveProperty('mrr');
});

test('a document that the prompt left out did not reach the answer, and one that it cut short did', async () => {
  const recall = async (prompt: string) =>
    (await scoreOf('retrieval_recall', pipeline([dogs, times], [dogs, times], prompt), { documentIds: ['times'] }))
      ?.value;
  expect(await recall(DOGS)).toBe(0);
  expect(await recall(`${DOGS}\n${TIMES.slice(0, 60)}`)).toBe(1);
});

test('the chunks of one document count once, at the place of the first', async () => {
  const byId = searching([{ id: 'a.md#1' }, { id: 'a.md#2' }, { id: 'b.md#4' }, { id: 'b.md#1' }]);
  const bySource = searching(
    ['a', 'a', 'b', 'b'].map((name, index) => ({ id: `u${index}`, source: `docs/${name}.md` })),
  );
  for (const run of [byId, bySource]) {
    const { scores } = await scoreWith({}, run, { documentIds: ['b.md'] });
    expect(values(scores, 'retrieval_precision', 'mrr', 'retrieval_recall')).toEqual([0.5, 0.5, 1]);
  }
  expect((await scoreOf('mrr', byId, { documentIds: ['b.md#1'] }))?.value).toBe(0.25);
});

test.each([
  ['a longer chunk', [`${DOGS} ${TIMES} ${FARES}`], 1],
  ['a part of it', ['leaves the north pier at a quarter past'], 1],
  ['chunks that cut it in two', [`${DOGS} ${TIMES.slice(0, 52)}`, `${TIMES.slice(52)} ${FARES}`], 1],
  ['other spacing and case', [TIMES.toUpperCase().replaceAll(' ', '\n')], 1],
  ['a heading from it', ['The island ferry'], 0],
  ['a passage on the same subject', ['The night ferry leaves the south pier at ten past each hour until dawn.'], 0],
])('by text, a passage is held against %s', async (_, chunks, value) => {
  const run = searching(chunks.map((text) => ({ text })));
  expect((await scoreOf('retrieval_recall', run, { contexts: [TIMES] }))?.value).toBe(value);
});

test('one chunk that holds both expected passages is a perfect ranking', async () => {
  const metrics = NAMES.map((name) => `${name}@1`);
  const { scores } = await scoreWith({ metrics }, searching([{ text: `${TIMES} ${FARES}` }]), {
    contexts: [TIMES, FARES],
  });
  expect(values(scores, ...NAMES, ...metrics)).toEqual(Array(14).fill(1));
});

test("text serves where the trace has none of the case's ids", async () => {
  const run = searching([{ id: '7f3', text: TIMES }]);
  expect((await scoreOf('mrr', run, { documentIds: ['times'], contexts: [TIMES] }))?.value).toBe(1);
});

test('what the trace does not show is skipped, not 0', async () => {
  const ids = { documentIds: ['times'] };
  expect(await scoreOf('mrr', searching([{ text: TIMES }]), ids)).toMatchObject(skipped(/no ids/));
  expect(await scoreOf('mrr', searching([{ id: 'x' }]), { contexts: [TIMES] })).toMatchObject(skipped(/text was not/));
  const unlisted = await scoreWith({}, aRun({ steps: [{ name: 'search', kind: 'retrieval' }] }), ids);
  expect(unlisted.scores['search/mrr']).toMatchObject(skipped(/does not list/));
  expect(unlisted.scores.mrr).toMatchObject(skipped(/lists no retrieved/));
});
