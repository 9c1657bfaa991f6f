import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readJson, scratchFolder } from '../../support/command.js';
import { startJudgeServer, TEST_KEY } from '../../support/judge-server.js';
import { expectSameAsScore, expectSameReports, startLive, until } from '../../support/live-scoring.js';
import { distinctRuns, scoreLocally, startCoordinator, startRedis, startWorker } from '../../support/queue.js';

const JUDGE = ['--judge', 'openai:judge', '--concurrency', '2'];
const RUNS = 20;
const CALLS = 2 * RUNS + 1;

/** Its judge answers the first ten requests, and holds the others until `release`: the workers are then in mid-job. */
async function halfWay(redisArgs: string[] = []) {
  let release = () => {};
  const released = new Promise<undefined>((resolve) => {
    release = () => resolve(undefined);
  });
  const judge = await startJudgeServer(({ index }) => (index < 10 ? undefined : released));
  onTestFinished(judge.close);
  const { env, requests } = judge;
  const cwd = scratchFolder(distinctRuns(RUNS));
  const redis = await startRedis(redisArgs);
  const worker = await startWorker(redis.url, { env });
  const coordinator = startCoordinator(cwd, redis.url, JUDGE);
  await until(() => requests.length === 12);
  async function expectLocalResults({ finished } = coordinator) {
    expect(await finished).toMatchObject({ status: 0 });
    const local = await scoreLocally(cwd, JUDGE, env);
    expectSameReports(join(cwd, 'queued'), local);
    expect(readJson(cwd, 'queued/summary.json').analysis).toEqual(readJson(local, 'summary.json').analysis);
  }
  return { cwd, env, requests, redis, worker, coordinator, release, expectLocalResults };
}

test('without a judge, two workers give the files of a local scoring, and leave no conversation in Redis', async () => {
  const cwd = scratchFolder(distinctRuns(300));
  const redis = await startRedis();
  const workers = await Promise.all([startWorker(redis.url), startWorker(redis.url)]);
  expect(await startCoordinator(cwd, redis.url).finished).toMatchObject({ status: 0 });
  expectSameReports(join(cwd, 'queued'), await scoreLocally(cwd));
  for (const worker of workers) expect(await worker.stop()).toMatchObject({ status: 0 });
  expect(JSON.stringify(await redis.contents())).not.toMatch(/reading room|:scoring:/);
});

test("after a worker is killed in mid-job, another finishes, and asks only what the first one's cache lacks", async () => {
  const { env, requests, redis, worker, release, expectLocalResults } = await halfWay();
  const during = JSON.stringify(await redis.contents());
  expect(during).toContain('reading room');
  expect(during).not.toContain(TEST_KEY);
  await worker.stop('SIGKILL');
  release();
  await startWorker(redis.url, { env });
  await until(() => requests.some(({ system }) => !system.includes('coherence') && !system.includes('step_')));
  expect(requests).toHaveLength(CALLS + 2);
  await expectLocalResults();
});

test.each([
  ['empty', []],
  ['with its data', ['--appendonly', 'yes']],
])('after Redis restarts %s', async (_, redisArgs) => {
  const { redis, coordinator, release, expectLocalResults } = await halfWay(redisArgs);
  await redis.stop();
  release();
  await until(() => coordinator.output.stderr.includes('does not answer'));
  await redis.startAgain();
  await expectLocalResults();
});

test('after the coordinator is killed and started again', async () => {
  const { cwd, redis, requests, coordinator, release, expectLocalResults } = await halfWay();
  coordinator.child.kill('SIGKILL');
  await coordinator.finished;
  const again = startCoordinator(cwd, redis.url, JUDGE);
  release();
  await again.finished;
  // Jobs that were under way may race with their new copies. The ten calls before them are not made again.
  expect(requests.length).toBeLessThan(CALLS + 10);
  await expectLocalResults(again);
});

test('Ctrl-C keeps what is done, and takes the rest out of Redis', async () => {
  const { cwd, redis, coordinator } = await halfWay();
  await until(async () => !Object.keys(await redis.contents()).some((key) => key.endsWith(':task:1')));
  coordinator.child.kill('SIGINT');
  expect(await coordinator.finished).toMatchObject({ status: 3 });
  expect(readJson(cwd, 'queued/summary.json').runs).toBeGreaterThan(0);
  expect(JSON.stringify(await redis.contents())).not.toContain('reading room');
});

test('live scoring waits for a worker, and ends as a local scoring does', async () => {
  const judge = await startJudgeServer();
  onTestFinished(judge.close);
  const { 'traces.jsonl': traces, ...files } = distinctRuns(RUNS);
  const redis = await startRedis();
  const live = await startLive([...JUDGE, '--queue', redis.url], { cwd: scratchFolder(files) });
  for (const line of traces.trim().split('\n')) await live.send(line);
  await until(() => live.output.stderr.includes('No worker is listening'));
  await startWorker(redis.url, { env: judge.env });
  await live.untilRuns(RUNS);
  expect(await live.stop()).toMatchObject({ status: 0 });
  expect(readFileSync(live.file, 'utf8')).toBe(traces);
  await expectSameAsScore(live.cwd, JUDGE, judge.env);
});
