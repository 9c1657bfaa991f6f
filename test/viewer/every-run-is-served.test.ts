import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines } from '../support/rag-traces.js';
import { laterRuns, project, serve } from '../support/viewer.js';

test('experiments are found at any depth, and a damaged one hides no other', async () => {
  const { results, scoreAs } = project();
  await scoreAs('first');
  await scoreAs('team/second one');
  mkdirSync(join(results, 'broken'));
  writeFileSync(join(results, 'broken/summary.json'), '{"formatVersion":');
  const { get } = await serve({ folder: results });
  expect((await get('workspace')).body.experiments).toMatchObject([
    { name: 'team/second one', runs: 3, blamed: 'rerank' },
    { name: 'first' },
    { name: 'broken', problem: expect.stringContaining('is damaged') },
  ]);
});

test('paging reaches each run once, and each is read whole from its offset', async () => {
  const { results, scoreAs } = project();
  const [run] = (await scoreAs('many')).results;
  const runs = Array.from({ length: 230 }, (_, n) => ({
    ...run,
    runId: `r${n}`,
    answer: `${'答'.repeat(n * 40)} ,"steps":[ ${n}`,
  }));
  writeFileSync(join(results, 'many/results.jsonl'), `\ufeff${jsonLines(runs).replaceAll('\n', '\r\n')} \r\n`);
  const { get } = await serve({ folder: join(results, 'many') });
  const pages = await Promise.all([1, 2, 3, 4, 5].map((page) => get('runs', { experiment: 'many', page })));
  expect(pages.flatMap(({ body }) => body.rows.map(({ runId }) => runId)).sort()).toEqual(
    runs.map(({ runId }) => runId).sort(),
  );
  for (const { runId, answer } of runs)
    expect((await get('run', { experiment: 'many', id: runId })).body.run.answer).toBe(answer);
  expect((await get('runs', { experiment: 'many', page: 99 })).body.page).toBe(5);
  expect((await get('run', { experiment: 'many', id: 'none' })).body).toBeNull();
});

test('runs are searched, filtered and sorted', async () => {
  const { results, scoreAs } = project();
  await scoreAs('a');
  const { get } = await serve({ folder: results });
  const found = async (query) =>
    (await get('runs', { experiment: 'a', ...query })).body.rows.map(({ question }) => question.split(' ')[0]);
  expect((await found({}))[0]).toBe('What');
  expect(await found({ sort: '-time' })).toEqual(['How', 'What', 'When']);
  expect((await found({ sort: '-score:correctness' })).at(-1)).toBe('What');
  expect(await found({ search: 'WEEKDAYS library' })).toEqual(['When']);
  expect(await found({ cause: 'rerank', fault: 'dropped' })).toEqual(['What']);
  expect(await found({ status: 'pass', sort: 'time' })).toEqual(['When', 'How']);
  expect(await found({ tag: 'no=such' })).toEqual([]);
});

test('a new scoring into the same folder is served without a restart', async () => {
  const { results, scoreAs } = project();
  await scoreAs('a');
  const { get } = await serve({ folder: results });
  await get('runs', { experiment: 'a' });
  await scoreAs('a', laterRuns());
  expect((await get('runs', { experiment: 'a' })).body.rows[0].question).toMatch(/study room/);
});

test('a damaged line is named', async () => {
  const { results, scoreAs } = project();
  await scoreAs('a');
  const path = join(results, 'a/results.jsonl');
  writeFileSync(path, readFileSync(path, 'utf8').slice(0, -40));
  const { get } = await serve({ folder: results });
  expect(await get('runs', { experiment: 'a' })).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining('results.jsonl:3') },
  });
});
