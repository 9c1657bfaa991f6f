import { join } from 'node:path';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { otelEval, scratchFolder, startOtelEval } from './command.js';
import { libraryTrace, otlpLine } from './library-traces.js';
import { until } from './live-scoring.js';
import { freeAddresses, startServer } from './stack-servers.js';

/** A redis-server until the test ends. It keeps nothing over a restart unless `args` say so. */
export async function startRedis(args: string[] = []) {
  const [address] = await freeAddresses(1);
  const all = ['--bind', '127.0.0.1', '--port', address.split(':')[1], '--save', '', '--dir', scratchFolder(), ...args];
  const start = () => startServer('redis-server', all, [address]);
  const url = `redis://${address}`;
  const redis = {
    url,
    stop: await start(),
    async startAgain() {
      redis.stop = await start();
    },
    /** Every key, with its value as text. */
    async contents() {
      const client = new Redis(url);
      const read = {
        string: (key) => client.get(key),
        hash: (key) => client.hgetall(key),
        list: (key) => client.lrange(key, 0, -1),
        stream: (key) => client.xrange(key, '-', '+'),
      };
      const contents: Record<string, string> = {};
      for (const key of await client.keys('*')) {
        contents[key] = JSON.stringify((await read[await client.type(key)]?.(key)) ?? null);
      }
      client.disconnect();
      return contents;
    },
  };
  return redis;
}

/** `otel-eval worker` in a folder of its own, until the test ends. */
export async function startWorker(url: string, { args = [] as string[], env = {}, files = {} } = {}) {
  const running = startOtelEval(['worker', '--queue', url, ...args], { cwd: scratchFolder(files), env });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    running.child.kill(signal);
    return running.finished;
  };
  onTestFinished(async () => void (await stop('SIGKILL')));
  await until(() => {
    if (running.child.exitCode !== null) throw new Error(running.output.stderr);
    return running.output.stderr.includes('waiting for jobs');
  });
  return { stop, output: running.output };
}

/** Runs of the library that differ in their question, so that no two share a reply in the judge's cache. */
export function distinctRuns(amount: number) {
  const numbers = Array.from({ length: amount }, (_, index) => index + 1);
  const room = (text: string, number: number) => text.replaceAll('the reading room', `reading room ${number}`);
  const reference = 'The reading room closes at nine in the evening.';
  return {
    'traces.jsonl': numbers.map((n) => room(otlpLine(libraryTrace(n, { fails: n % 3 === 0 })), n)).join(''),
    'cases.jsonl': numbers
      .map((n) => `${JSON.stringify({ question: room('When does the reading room close?', n), reference })}\n`)
      .join(''),
  };
}

export const SCORE = ['score', 'traces.jsonl', '--dataset', 'cases.jsonl'];

/** Scores into `queued`, until the test ends. */
export function startCoordinator(cwd: string, url: string, args: string[] = [], env = {}) {
  const running = startOtelEval([...SCORE, '--out', 'queued', '--queue', url, ...args], { cwd, env });
  onTestFinished(() => void running.child.kill('SIGKILL'));
  return running;
}

export async function scoreLocally(cwd: string, args: string[] = [], env = {}) {
  const { status, stderr } = await otelEval([...SCORE, '--out', 'local', ...args], { cwd, env });
  if (status !== 0) throw new Error(stderr);
  return join(cwd, 'local');
}
