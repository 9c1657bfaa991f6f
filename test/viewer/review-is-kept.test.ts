import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readDataset } from '../../evaluator/datasets/read-dataset.js';
import { readJsonLines } from '../support/command.js';
import { CASES, jsonLines, LIBRARY, ragTrace } from '../support/rag-traces.js';
import { laterRuns, project, serve } from '../support/viewer.js';

const referenceOf = (dataset, id) => readJsonLines(dataset).find((row) => row.id === id).reference;

test('labels outlive their experiment, and review goes on at a run that has none', async () => {
  const { results, scoreAs } = project();
  await scoreAs('old');
  const { get, post } = await serve({ folder: results });
  const { run, next } = (await get('review', { experiment: 'old' })).body;
  await post('label', {
    experiment: 'old',
    runId: run.runId,
    metric: 'overall',
    scale: '1-5',
    value: 2,
    note: ' curt ',
  });
  await scoreAs('new');
  await scoreAs('other traces', laterRuns());
  rmSync(join(results, 'old'), { recursive: true });
  expect((await get('review', { experiment: 'new', id: run.runId })).body.labels).toMatchObject([
    { value: 2, note: 'curt' },
  ]);
  expect((await get('review', { experiment: 'new' })).body).toMatchObject({
    run: { runId: next },
    answered: { answer: { overall: 1 } },
  });
  expect((await get('review', { experiment: 'other traces' })).body.answered.answer).toEqual({});
});

test('a label off its scale, or of no run or step, is refused', async () => {
  const { results, scoreAs } = project();
  const [{ runId }] = (await scoreAs('a')).results;
  const { post } = await serve({ folder: results });
  const label = { experiment: 'a', runId, metric: 'overall', scale: '1-5', value: 3 };
  const wrong = [{ value: 6 }, { value: 2.5 }, { metric: '' }, { metric: 'pairwise' }, { runId: 'x' }, { spanId: 'x' }];
  const replies = await Promise.all(wrong.map((change) => post('label', { ...label, ...change })));
  expect(replies.map(({ status }) => status)).toEqual([400, 400, 400, 400, 404, 404]);
});

test('a better answer becomes the reference, and a changed vote puts the old one back', async () => {
  const { dataset, results, scoreAs } = project();
  const [{ runId, answer }] = (await scoreAs('a')).results;
  const { get, post } = await serve({ folder: results, dataset });
  const vote = (value, against = CASES.hours.reference) => post('vote', { experiment: 'a', runId, value, against });
  expect((await vote(1, 'What another tab showed')).status).toBe(409);
  await vote(1);
  expect(referenceOf(dataset, 'hours')).toBe(answer);
  expect(referenceOf(`${dataset}.versions/1.jsonl`, 'hours')).toBe(CASES.hours.reference);
  expect((await get('net-score', { experiment: 'a' })).body).toEqual({ better: 1, same: 0, worse: 0, net: 1 });
  await vote(-1);
  await vote(-1);
  expect(referenceOf(dataset, 'hours')).toBe(CASES.hours.reference);
  expect(readdirSync(`${dataset}.versions`)).toHaveLength(2);
  expect((await get('net-score', { experiment: 'a' })).body).toEqual({ better: 0, same: 0, worse: 1, net: -1 });
});

test("with no reference, the baseline's answer is the one to beat, and is kept if it wins", async () => {
  const { dataset, results, scoreAs } = project(Object.values(CASES).map(({ id, question }) => ({ id, question })));
  await scoreAs('old');
  const { runId } = (await scoreAs('new', laterRuns())).results[2];
  const { get, post } = await serve({ folder: results, dataset });
  expect((await get('pairwise', { experiment: 'new', id: runId })).body.current).toBeNull();
  const { current } = (await get('pairwise', { experiment: 'new', id: runId, baseline: 'old' })).body;
  expect(current).toEqual({ text: LIBRARY.rooms.content, origin: 'baseline' });
  await post('vote', { experiment: 'new', runId, baseline: 'old', value: -1, against: current.text });
  expect(referenceOf(dataset, 'rooms')).toBe(LIBRARY.rooms.content);
});

test('in another dataset, the same id for another question is left alone', async () => {
  const { folder, results, scoreAs } = project();
  const [{ runId }] = (await scoreAs('a')).results;
  const dataset = join(folder, 'other.jsonl');
  const other = { id: 'hours', question: 'How long is a shift?', reference: 'Six hours.' };
  writeFileSync(dataset, jsonLines([other]));
  const { post } = await serve({ folder: results, dataset });
  await post('reference', { experiment: 'a', runId, reference: 'At nine.' });
  expect(readJsonLines(dataset)).toMatchObject([other, { question: CASES.hours.question, reference: 'At nine.' }]);
});

test('a case is added once, to a dataset that is made if need be', async () => {
  const { folder, results } = project();
  const dataset = join(folder, 'new/kept.jsonl');
  const { post } = await serve({ folder: results, dataset });
  const replies = await Promise.all(
    ['Is there a café?', 'is there a  café?'].map((question) => post('case', { question, reference: '' })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 400]);
  expect(readJsonLines(dataset)).toHaveLength(1);
});

test('a follow-up is shown, and becomes a case, with the turns before it', async () => {
  const { folder, results, scoreAs } = project();
  const turns = [CASES.hours.question, 'And on Sundays?'].flatMap((question, n) =>
    ragTrace({ trace: question, session: 'talk', question, kept: [LIBRARY.hours], from: n * 1000 }),
  );
  const { runId } = (await scoreAs('a', turns)).results[1];
  const dataset = join(folder, 'kept.csv');
  writeFileSync(dataset, 'question,reference\n');
  const { get, post } = await serve({ folder: results, dataset });
  const review = async () => (await get('review', { experiment: 'a', id: runId })).body;
  expect(await review()).toMatchObject({ earlier: [{ question: CASES.hours.question }], references: null });
  await post('reference', { experiment: 'a', runId, reference: 'It is shut.' });
  expect((await review()).references).toEqual(['It is shut.']);
  expect(await readDataset(dataset, { warn() {} })).toMatchObject([
    { earlierTurns: [CASES.hours.question], question: 'And on Sundays?' },
  ]);
});

test('turns that only the prompt shows are kept with a follow-up too', async () => {
  const { folder, results, scoreAs } = project();
  const spans = ragTrace({ trace: 'late', question: 'And on Sundays?', kept: [LIBRARY.hours] });
  const [result] = (await scoreAs('a', spans)).results;
  const history = [{ question: CASES.hours.question, answer: 'At nine.' }];
  writeFileSync(join(results, 'a', 'results.jsonl'), `${JSON.stringify({ ...result, history, turn: 2 })}\n`);
  const dataset = join(folder, 'kept.csv');
  const { get, post } = await serve({ folder: results, dataset });
  expect((await get('review', { experiment: 'a', id: result.runId })).body.earlier).toEqual(history);
  await post('reference', { experiment: 'a', runId: result.runId, reference: 'It is shut.' });
  expect(await readDataset(dataset, { warn() {} })).toMatchObject([{ earlierTurns: [CASES.hours.question] }]);
});
