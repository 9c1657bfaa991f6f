import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { otelEval, readJsonLines, scratchFolder, startOtelEval } from '../support/command.js';
import { CASES } from '../support/rag-traces.js';
import { byCase, suite } from './chatbot-server.js';

test('init, then run, passes in an empty folder, and a parameter shows a failure with its cause', async () => {
  const cwd = scratchFolder();
  expect((await otelEval(['init'], { cwd })).status).toBe(0);
  const { status, stdout, stderr } = await otelEval(['run'], { cwd });
  expect(stderr).not.toContain('warning');
  expect([status, stdout]).toEqual([0, expect.stringContaining('5 passed, 0 failed')]);

  await otelEval(['run', '--param', 'top_k=1', '--run-id', 'one'], { cwd });
  const failed = readJsonLines(cwd, 'results/one/results.jsonl').filter((result) => result.status === 'fail');
  expect(failed).toMatchObject([{ parameters: { top_k: 1 }, rootCause: { step: 'search', fault: 'not-retrieved' } }]);
});

test('init overwrites nothing', async () => {
  const cwd = scratchFolder({ 'suite/bot.mjs': 'mine' });
  const { stdout } = await otelEval(['init', 'suite'], { cwd });
  expect(stdout).toMatch(/Kept +suite.bot\.mjs.*Wrote suite.otel-eval\.yaml/s);
  expect(readFileSync(join(cwd, 'suite/bot.mjs'), 'utf8')).toBe('mine');
});

test('a TypeScript function may stream, throw, print or crash, and the cases after it are still asked', async () => {
  const bot = `
    export const unused = () => '';
    export async function* chat(question: string): AsyncGenerator<string> {
      console.log('thinking');
      if (question.includes('open')) process.exit(7);
      if (question.includes('late')) throw new Error('no such shelf');
      yield 'Study rooms are booked ';
      yield 'at the front desk.';
    }`;
  const target = { module: 'bot.ts', function: 'chat', concurrency: 1 };
  const { run, results } = suite({ target, traces: undefined }, Object.values(CASES), { 'bot.ts': bot });
  const { stdout, stderr } = await run(['--json']);
  expect(JSON.parse(stdout).runs).toBe(3);
  expect(stderr).toContain('thinking');
  expect(byCase(results(), ({ answer, rootCause }) => answer ?? rootCause.explanation)).toEqual({
    hours: expect.stringContaining('ended its process (status 7)'),
    fines: expect.stringContaining('no such shelf'),
    rooms: CASES.rooms.reference,
  });
});

test('a module that is stuck in a loop does not outlive the command', async () => {
  // It blocks for a bounded time, so that a failure of this test leaves nothing behind for long.
  const bot = `
    import { writeFileSync } from 'node:fs';
    export default () => {
      writeFileSync('pid', String(process.pid));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120_000);
    };`;
  const { cwd } = suite({ target: { module: 'bot.mjs', timeoutSeconds: 1 } }, [CASES.hours], { 'bot.mjs': bot });
  const { child } = startOtelEval(['run'], { cwd });
  await once(child, 'exit');
  const pid = Number(readFileSync(join(cwd, 'pid'), 'utf8'));
  expect(() => process.kill(pid, 'SIGKILL')).toThrow('ESRCH');
});

test.each([
  ['export const a = () => 1, b = () => 2;', 'Set target.function to one of: a, b'],
  ["import 'no-such-package';", "Cannot find module 'no-such-package'"],
])('the module %j exits 2', async (bot, message) => {
  const { status, stderr } = await suite({ target: { module: 'bot.ts' } }, undefined, { 'bot.ts': bot }).run();
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("the messages that a module's own SDK holds as log records are flushed with its spans", async () => {
  const installed = (name: string) => JSON.stringify(createRequire(import.meta.url).resolve(`@opentelemetry/${name}`));
  const bot = `
    const { NodeSDK, api } = require(${installed('sdk-node')});
    const { logs } = require(${installed('api-logs')});
    new NodeSDK({ metricReaders: [] }).start();
    module.exports.ask = (content) =>
      api.trace.getTracer('app').startActiveSpan('chat', { attributes: { 'gen_ai.operation.name': 'chat' } }, (span) => {
        logs.getLogger('app').emit({ eventName: 'gen_ai.user.message', body: { content } });
        span.end();
        return 'Hello.';
      });`;
  const { run, results } = suite({ target: { module: 'bot.cjs' }, traces: undefined }, [CASES.hours], {
    'bot.cjs': bot,
  });
  await run([], { OTEL_BLRP_SCHEDULE_DELAY: '60000' });
  expect(results()[0].steps).toMatchObject([{ name: 'chat', input: expect.stringContaining(CASES.hours.question) }]);
});
