import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isSampled } from '../../evaluator/experiments/score/jobs/sampling.js';
import { startCollect } from '../support/collecting.js';
import { otelEval, readJson, readJsonLines, scratchFolder } from '../support/command.js';
import { type Script, startJudgeServer } from '../support/judge-server.js';
import { libraryDataset, libraryTrace } from '../support/library-traces.js';
import { expectSameAsScore, startLive, until } from '../support/live-scoring.js';

const JUDGE = ['--judge', 'openai:judge'];
const isJudged = ({ scores }) => scores.some(({ judge }) => judge !== 'builtin');
const hasBuiltin = ({ scores }) => scores.some(({ metric }) => metric === 'correctness');

async function judgeServer(script?: Script) {
  const server = await startJudgeServer(script);
  onTestFinished(server.close);
  return server;
}

test('a judge that hangs holds up neither the receiver nor the runs outside its sample', async () => {
  let release = () => {};
  const released = new Promise<undefined>((resolve) => {
    release = () => resolve(undefined);
  });
  const { env, requests } = await judgeServer(() => released);
  const live = await startLive([...JUDGE, '--sample', '0.5', '--concurrency', '1'], { env });
  const numbers = Array.from({ length: 30 }, (_, index) => index + 1);
  const sampled = numbers.map((number) => `visit-${number}`).filter((id) => isSampled(id, 0.5));
  for (const number of numbers.slice(0, 15)) await live.send(libraryTrace(number));
  await until(() => requests.length > 0);
  for (const number of numbers.slice(15)) await live.send(libraryTrace(number));
  expect((await live.untilRuns(30 - sampled.length)).some(isJudged)).toBe(false);

  release();
  const results = await live.untilRuns(30);
  expect(results.every(hasBuiltin)).toBe(true);
  expect(new Set(results.filter(isJudged).map(({ sessionId }) => sessionId))).toEqual(new Set(sampled));
});

test('--doubted asks the judge about the failing turn of a session, and not about the passing one', async () => {
  const { env, requests } = await judgeServer();
  const live = await startLive([...JUDGE, '--doubted'], { env });
  await live.send(libraryTrace(1));
  await live.send(libraryTrace(2, { session: 'visit-1', fails: true, startMs: 1_760_000_060_000 }));
  await live.stop();
  expect(live.results().map(isJudged)).toEqual([false, true]);
  expect(requests).toHaveLength(2);
});

test('after a wrong key the built-in metrics go on, and the next start asks the judge about those runs', async () => {
  let isRefusing = true;
  const { env } = await judgeServer(() =>
    isRefusing ? { status: 401, body: { error: { message: 'No.' } } } : undefined,
  );
  const first = await startLive(JUDGE, { env });
  await first.send(libraryTrace(1));
  await first.untilRuns(1);
  await first.send(libraryTrace(2, { fails: true }));
  expect(await first.stop()).toMatchObject({ status: 3, stderr: expect.stringContaining('OPENAI_API_KEY') });
  expect(first.results().map(({ status }) => status)).toEqual(['pass', 'fail']);
  expect(readJson(first.cwd, 'live/summary.json').incomplete).toEqual([expect.stringContaining('2 sessions')]);

  isRefusing = false;
  const second = await startLive(JUDGE, { cwd: first.cwd, env });
  expect(await second.stop()).toMatchObject({ status: 0 });
  await expectSameAsScore(first.cwd, JUDGE, env);
});

test('scores that a backend missed are sent at the next start, once, and start no loop when they come back', async () => {
  const cwd = scratchFolder({ 'cases.jsonl': libraryDataset });
  const gone = await startCollect();
  await gone.stop();
  const exporting = ['--export', gone.url, '--export-logs'];
  const first = await startLive(exporting, { cwd });
  await first.send(libraryTrace(1, { fails: true }));
  await first.untilRuns(1);
  await first.stop('SIGKILL');

  // Its own receiver is the backend now.
  const second = await startLive([...exporting, '--port', new URL(gone.url).port], { cwd });
  await until(() => second.lines().some((line) => line.resourceLogs));
  await second.send(libraryTrace(2));
  await until(() => second.lines().filter((line) => line.resourceLogs).length === 2);
  await until(async () => (await second.status()).runs === 2);
  expect(await second.status()).toEqual({ runs: 2, openTraces: 0, waitingSessions: 0 });
  const idsIn = (lines) =>
    lines.flatMap((line) => line.resourceSpans?.[0].scopeSpans[0].spans ?? []).map((span) => span.spanId);
  const carriers = () => idsIn(readJsonLines(join(cwd, 'live/evaluations.otlp.jsonl')));
  expect(await second.stop()).toMatchObject({ status: 0 });
  expect(
    idsIn(second.lines())
      .slice(3)
      .filter((id) => !id.startsWith('00000000'))
      .sort(),
  ).toEqual(carriers().sort());
  await expectSameAsScore(cwd);
});

test.each([
  [['--dataset', 'cases.jsonl'], '--dataset needs --score'],
  [['--score', '--sample', '0.1'], 'Name one with --judge'],
  [['--score', '--dataset', 'absent.csv'], 'absent.csv'],
])('refuses %j before it listens', async (args, message) => {
  const { status, stderr } = await otelEval(['collect', '--port', '0', ...args], { cwd: scratchFolder() });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
  expect(stderr).not.toContain('Listening');
});
