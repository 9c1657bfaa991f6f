import { expect, onTestFinished, test } from 'vitest';
import { readJson, scratchFolder } from '../../support/command.js';
import { type Script, startJudgeServer, TEST_KEY } from '../../support/judge-server.js';
import { distinctRuns, startCoordinator, startRedis, startWorker } from '../../support/queue.js';

/** Two workers, which the judge tells apart by their keys. */
async function twoWorkers(judgeSettings: object, script?: Script) {
  const judge = await startJudgeServer(script, { latencyMs: 50 });
  onTestFinished(judge.close);
  const configuration = JSON.stringify({ judge: { name: 'openai:judge', concurrency: 2, ...judgeSettings } });
  const cwd = scratchFolder({ ...distinctRuns(16), 'otel-eval.yaml': configuration });
  const redis = await startRedis();
  await Promise.all([1, 2].map((n) => startWorker(redis.url, { env: { ...judge.env, OPENAI_API_KEY: TEST_KEY + n } })));
  return { cwd, redis, requests: judge.requests, score: () => startCoordinator(cwd, redis.url).finished };
}

test('the workers share one rate and one cache', async () => {
  const { cwd, requests, score } = await twoWorkers({ requestsPerMinute: 240 });
  expect(await score()).toMatchObject({ status: 0 });
  expect(new Set(requests.map(({ headers }) => headers.authorization)).size).toBe(2);
  // Two workers with a rate each would take half of this. The first requests are late, as their SDKs warm up.
  expect(requests[32].arrivedMs - requests[0].arrivedMs).toBeGreaterThan(32 * 250 * 0.75);
  expect(readJson(cwd, 'queued/summary.json').judge).toMatchObject({ calls: 33, cacheHits: 0 });

  expect(await score()).toMatchObject({ status: 0 });
  expect(readJson(cwd, 'queued/summary.json').judge).toMatchObject({ calls: 0, cacheHits: 33 });
});

test("one worker's Retry-After holds back the other", async () => {
  const slowDown = { status: 429, body: { error: { message: 'Slow down.' } }, headers: { 'retry-after': '6' } };
  const { requests, score } = await twoWorkers({ requestsPerMinute: 240 }, ({ index }) =>
    index === 4 ? slowDown : undefined,
  );
  expect(await score()).toMatchObject({ status: 0 });
  const pauses = requests.slice(1).map(({ arrivedMs }, index) => arrivedMs - requests[index].arrivedMs);
  expect(Math.max(...pauses)).toBeGreaterThan(4000);
});

test('a spent budget stops the scoring, with its reports', async () => {
  const { requests, score } = await twoWorkers({ budget: { calls: 8 } });
  expect(await score()).toMatchObject({ status: 3, stderr: expect.stringContaining('budget is spent') });
  expect(requests.length).toBeLessThanOrEqual(16);
});

test("a wrong key at the workers is the coordinator's message", async () => {
  const { score } = await twoWorkers({}, () => ({ status: 401, body: { error: { message: 'No.' } } }));
  expect(await score()).toMatchObject({ status: 2, stderr: expect.stringContaining('was refused access') });
});

test("the coordinator's key and address are not used", async () => {
  const other = await startJudgeServer();
  onTestFinished(other.close);
  const { requests, score } = await twoWorkers({ baseUrl: other.urls.openai, apiKey: 'of-the-coordinator' });
  expect(await score()).toMatchObject({ status: 0 });
  expect(other.requests).toEqual([]);
  expect(requests.every(({ headers }) => headers.authorization?.includes(TEST_KEY))).toBe(true);
});
