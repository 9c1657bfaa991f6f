import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJsonLines } from '../support/command.js';
import { libraryDataset, libraryTrace } from '../support/library-traces.js';
import { expectSameAsScore, startLive, until } from '../support/live-scoring.js';

const turn = (number: number, session = `visit-${number}`) =>
  libraryTrace(number, { session, fails: number % 3 === 0, startMs: 1_760_000_000_000 + number * 60_000 });

test('after kill -9, across rotation and a torn journal, every run is there once, with its history', async () => {
  const first = await startLive(['--rotate', '6KB']);
  const { cwd } = first;
  for (let number = 1; number <= 10; number++) await first.send(turn(number));
  await first.untilRuns(10);
  const [root, ...steps] = turn(11);
  for (let number = 12; number <= 20; number++) await first.send(turn(number));
  await first.send(steps);
  await first.stop('SIGKILL');
  appendFileSync(join(cwd, 'live/.live-journal'), Buffer.from([200, 0, 0, 0, 91, 123]));
  appendFileSync(join(cwd, 'live/results.jsonl'), '{"runId":"torn');

  const second = await startLive(['--rotate', '6KB'], { cwd });
  await second.send([root]);
  await second.send(turn(21, 'visit-1'));
  await second.send(turn(2));
  expect(await second.stop()).toMatchObject({ status: 0, stderr: expect.stringContaining('Going on from') });
  expect(second.results()).toHaveLength(21);
  expect(second.results()[1]).toMatchObject({ sessionId: 'visit-1', turn: 2 });
  expect(readdirSync(cwd).filter((name) => name.startsWith('traces-')).length).toBeGreaterThan(5);
  await expectSameAsScore(cwd);
});

test('a run under way at a stop is in the reports, and waits for its root again at the next start', async () => {
  const first = await startLive();
  const [root, ...steps] = turn(1);
  await first.send(steps);
  await first.stop();
  await expectSameAsScore(first.cwd);

  const second = await startLive([], { cwd: first.cwd });
  expect(await until(second.status)).toEqual({ runs: 0, openTraces: 1, waitingSessions: 0 });
  await second.send([root]);
  expect(await second.untilRuns(1)).toMatchObject([{ sessionId: 'visit-1' }]);
});

test('scores everything again with another dataset, and lets no second process into the folder', async () => {
  const first = await startLive();
  const { cwd } = first;
  await first.send(turn(1));
  expect(await first.untilRuns(1)).toMatchObject([{ status: 'pass' }]);
  const rival = await otelEval(['collect', '--port', '0', '--score', '--results', 'live'], { cwd });
  expect(rival).toMatchObject({ status: 2, stderr: expect.stringContaining('is scoring into live') });
  const batch = await otelEval(['score', 'traces*.jsonl', '--out', 'live'], { cwd });
  expect(batch).toMatchObject({ status: 2, stderr: expect.stringContaining('Name another folder with --out') });
  await first.stop();

  writeFileSync(join(cwd, 'cases.jsonl'), libraryDataset.replace('nine in the evening', 'noon'));
  const second = await startLive([], { cwd });
  expect((await second.stop()).stderr).toContain('scoring 1 run again');
  expect(second.results()).toMatchObject([{ status: 'fail' }]);
});

test('a full experiment moves its oldest sessions out, and keeps the recent ones and runs under way open', async () => {
  const args = ['--max-spans', '30', '--rotate', '6KB', '--keep', '1'];
  const first = await startLive(args);
  const { cwd } = first;
  const [root, ...steps] = turn(100);
  await first.send(steps);
  for (let number = 1; number <= 40; number++) await first.send(turn(number));
  await until(() => first.output.stderr.includes('To make room, moved'));
  await first.stop('SIGKILL');

  const second = await startLive(args, { cwd });
  await second.send([root, ...turn(41, 'visit-40')]);
  expect(await second.stop()).toMatchObject({ status: 0 });
  const folders = readdirSync(cwd).filter((name) => name.startsWith('live'));
  const all = folders.flatMap((folder) => readJsonLines(cwd, folder, 'results.jsonl'));
  expect(folders.length).toBeGreaterThan(1);
  expect(all).toHaveLength(42);
  expect(new Set(all.map(({ traceIds }) => traceIds[0])).size).toBe(42);
  expect(all.every(({ steps }) => steps.length === 3)).toBe(true);
  expect(all.filter(({ sessionId }) => sessionId === 'visit-40').map((run) => run.turn)).toEqual([1, 2]);
  expect(second.results().length).toBeLessThanOrEqual(10);
});

test('one session id for all the traffic does not grow without end', async () => {
  const live = await startLive();
  const roots = (from: number, amount: number) =>
    Array.from({ length: amount }, (_, index) => turn(from + index, 'everyone')[0]);
  await live.send(turn(9000, 'another'));
  await live.send(roots(1, 3000));
  await until(() => live.output.stderr.includes('moved 3,000 runs'));
  await live.send(roots(3001, 1));
  await live.stop();
  expect(live.results()).toMatchObject([{ sessionId: 'everyone', turn: 1 }, { sessionId: 'another' }]);
});
