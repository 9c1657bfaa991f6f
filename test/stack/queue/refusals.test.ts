import { join } from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { KEYS, PREFIX, QUEUE_NAME } from '../../../evaluator/experiments/queue/messages.js';
import { otelEval, scratchFolder } from '../../support/command.js';
import { expectSameReports, until } from '../../support/live-scoring.js';
import { distinctRuns, scoreLocally, startCoordinator, startRedis, startWorker } from '../../support/queue.js';

const withMetric = (value: number) => ({
  'otel-eval.yaml': 'metricModules: [tone.ts]',
  'tone.ts': `import { defineMetric } from 'otel-eval';
export default defineMetric({ name: 'tone', measure: () => ({ value: ${value}, explanation: 'Fixed.' }) });`,
});

test('a worker with other custom metrics refuses and says why; beside one that has them, the scoring is done', async () => {
  const cwd = scratchFolder({ ...distinctRuns(200), ...withMetric(1) });
  const redis = await startRedis();
  const outdated = await startWorker(redis.url, { files: withMetric(0.5) });
  const why = expect.stringContaining('another version of the metric module tone.ts');
  expect(await startCoordinator(cwd, redis.url).finished).toMatchObject({ status: 2, stderr: why });
  expect(outdated.output.stderr).toEqual(why);

  await startWorker(redis.url, { files: withMetric(1) });
  expect(await startCoordinator(cwd, redis.url).finished).toMatchObject({ status: 0 });
  expectSameReports(join(cwd, 'queued'), await scoreLocally(cwd));
});

test('a worker refuses a job of another version', async () => {
  const { url } = await startRedis();
  await startWorker(url);
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  onTestFinished(() => connection.disconnect());
  const queue = new Queue(QUEUE_NAME, { connection, prefix: PREFIX });
  await queue.add('score', { version: '99.0.0', scoring: 'future', task: 1 });
  await queue.close();
  const reply = await until(() => connection.lpop(KEYS.replies('future')));
  expect(JSON.parse(reply)).toMatchObject({ task: 1, refused: expect.stringContaining('the scoring is 99.0.0') });
});

test('a worker with no key refuses, and names the variable', async () => {
  const { url } = await startRedis();
  await startWorker(url);
  const { finished } = startCoordinator(scratchFolder(distinctRuns(2)), url, ['--judge', 'openai:judge']);
  expect(await finished).toMatchObject({ status: 2, stderr: expect.stringContaining('Set OPENAI_API_KEY') });
});

test('with no worker the user is told, the scoring gives up in time, and nothing stays in Redis', async () => {
  const redis = await startRedis();
  const { finished } = startCoordinator(scratchFolder(distinctRuns(2)), redis.url, ['--queue-timeout', '1']);
  const { status, stderr } = await finished;
  expect(status).toBe(2);
  expect(stderr).toContain(`warning: No worker is listening. Start one with: otel-eval worker --queue ${redis.url}`);
  expect(stderr).toContain('Gave up after 1 s');
  expect(JSON.stringify(await redis.contents())).not.toMatch(/reading room|scoring/);
});

test('a wrong password, or no server, is one message without the password', async () => {
  const redis = await startRedis(['--requirepass', 'right']);
  const wrong = redis.url.replace('//', '//:hunter2@');
  const worker = () => otelEval(['worker', '--queue', wrong], { cwd: scratchFolder() });
  const refused = await worker();
  await redis.stop();
  const absent = await worker();
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: Cannot use Redis .*WRONGPASS.*\n$/),
  });
  expect(absent).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*nothing listens there. Start Redis.*\n$/),
  });
  expect(refused.stderr + absent.stderr).not.toContain('hunter2');
});

test('a worker, and a scoring, can be stopped while Redis is away', async () => {
  const redis = await startRedis();
  const coordinator = startCoordinator(scratchFolder(distinctRuns(2)), `${redis.url}/1`);
  const worker = await startWorker(redis.url);
  await until(() => coordinator.output.stderr.includes('No worker'));
  await redis.stop();
  await until(() => worker.output.stderr.includes('does not answer'));
  coordinator.child.kill();
  expect(await worker.stop()).toMatchObject({ status: 0 });
  expect(await coordinator.finished).toMatchObject({ status: 3 });
});
