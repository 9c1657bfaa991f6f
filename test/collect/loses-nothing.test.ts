import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startReceiver } from '../../evaluator/spans/receiver/receiver.js';
import { fileSource } from '../../evaluator/spans/sources/file-source.js';
import { postOtlp, readWhole, startCollect } from '../support/collecting.js';
import { libraryTrace, otlpLine } from '../support/library-traces.js';

const send = (url: string, number: number) => postOtlp(url, otlpLine(libraryTrace(number)));
const idsOf = (numbers: number[]) => numbers.flatMap((number) => libraryTrace(number).map((span) => span.spanId));
const idsIn = async (path: string) => (await readWhole(fileSource([path]))).spans.map((span) => span.spanId);

test('what was acknowledged survives kill -9, and a restart carries on after a torn line', async () => {
  const first = await startCollect();
  const acknowledged: number[] = [];
  let next = 1;
  async function sender() {
    while (next < 2000) {
      const number = next++;
      if ((await send(first.url, number)).ok && acknowledged.push(number) === 100) first.stop('SIGKILL');
    }
  }
  await Promise.allSettled(Array.from({ length: 8 }, sender));
  expect((await first.stop('SIGKILL')).status).toBeNull();
  appendFileSync(first.file, otlpLine(libraryTrace(5000)).slice(0, 300));

  const second = await startCollect([], { cwd: first.cwd });
  await send(second.url, 5001);
  expect(acknowledged.length).toBeGreaterThanOrEqual(100);
  expect(await idsIn(first.file)).toEqual(expect.arrayContaining(idsOf([...acknowledged, 5001])));
  expect(readFileSync(first.file, 'utf8')).toContain(`\n${otlpLine(libraryTrace(5001))}`);
});

test('a file that cannot be written gets 503, and one that was deleted is made again', async () => {
  const { url, file, spans, output } = await startCollect();
  rmSync(file);
  mkdirSync(file);
  const refused = await send(url, 1);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
  expect((await fetch(`${url}/health`)).status).toBe(503);
  await vi.waitFor(() => expect(output.stderr).toContain('Cannot write traces.jsonl'));

  rmSync(file, { recursive: true });
  expect((await send(url, 1)).status).toBe(200);
  expect((await fetch(`${url}/health`)).status).toBe(200);
  expect(spans()).toEqual(libraryTrace(1));
});

test('rotation keeps every span once, in files within the size', async () => {
  const { url, cwd } = await startCollect(['--rotate', '8KB']);
  const numbers = Array.from({ length: 40 }, (_, index) => index + 1);
  await Promise.all(numbers.map((number) => send(url, number)));
  const sizes = readdirSync(cwd).map((file) => statSync(join(cwd, file)).size);
  expect(sizes.length).toBeGreaterThan(5);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(8192);
  expect((await idsIn(cwd)).sort()).toEqual(idsOf(numbers));
});

test('--keep deletes the oldest full files and nothing else', async () => {
  const { url, cwd } = await startCollect(['--rotate', '1KB', '--keep', '2']);
  writeFileSync(join(cwd, 'traces-0ld.jsonl'), otlpLine(libraryTrace(99)));
  for (const number of [1, 2, 3, 4, 5]) await send(url, number);
  expect((await idsIn(cwd)).sort()).toEqual(idsOf([3, 4, 5, 99]));
});

test('under overload senders are told to come back, and are served when they do', async () => {
  const writes: (() => void)[] = [];
  let stalled = true;
  const accept = () => (stalled ? new Promise<void>((resolve) => writes.push(resolve)) : undefined);
  const { url, close } = await startReceiver({ port: 0, maxPendingBytes: 1000, accept });
  onTestFinished(close);
  const slow = send(url, 1);
  await vi.waitUntil(() => writes.length === 1, { timeout: 30_000 });
  const refused = await send(url, 2);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);

  stalled = false;
  writes[0]();
  expect([(await slow).status, (await send(url, 2)).status]).toEqual([200, 200]);
});
