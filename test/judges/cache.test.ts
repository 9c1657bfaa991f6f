import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { diskCache } from '../../evaluator/judges/reply-cache.js';
import { scratchFolder } from '../support/command.js';
import { aQuestion, GOOD, judgeOf, serve } from './harness.js';

function cachedJudges() {
  const folder = scratchFolder();
  const open = (settings = {}, control = {}) =>
    judgeOf('openai', { cache: true, ...settings }, { cache: diskCache(folder, () => {}), ...control });
  const files = () =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
  return { open, files };
}

test('a later judge finds the reply, whatever its limits and key', async () => {
  const { requests } = await serve(() => ({ json: GOOD }));
  const { open, files } = cachedJudges();
  await (await open()).ask(aQuestion());
  const later = await open({ concurrency: 2, maxOutputTokens: 9000, apiKey: 'another-key', budget: { calls: 0 } });
  expect(await later.ask(aQuestion())).toEqual(GOOD);
  expect(later.spending()).toEqual({ calls: 0, cacheHits: 1, usage: { inputTokens: 0, outputTokens: 0 } });
  expect(requests).toHaveLength(1);
  expect(JSON.parse(readFileSync(files()[0], 'utf8'))).toEqual({ json: GOOD, shortened: false });
});

test('whatever shapes the reply is in the key', async () => {
  const { requests, urls } = await serve();
  const { open } = cachedJudges();
  const judge = await open();
  await judge.ask(aQuestion());
  await judge.ask(aQuestion('Another answer.'));
  await judge.ask({ ...aQuestion(), instructions: 'Be harsh.' });
  await judge.ask({ ...aQuestion(), schema: z.object({ score: z.int().min(1).max(5) }) });
  await (await open({ name: 'openai:other' })).ask(aQuestion());
  await (await open({ baseUrl: `${urls.openai}/elsewhere` })).ask(aQuestion());
  await (await open({ name: 'gemini:judge', baseUrl: urls.openai })).ask(aQuestion());
  expect(requests).toHaveLength(7);
});

test('the same question twice at once is one call, unless the cache is off', async () => {
  const { requests } = await serve();
  const { open } = cachedJudges();
  for (const [cache, calls] of [
    [true, 1],
    [false, 3],
  ] as const) {
    const judge = await open({ cache });
    await Promise.all([judge.ask(aQuestion()), judge.ask(aQuestion())]);
    expect(requests).toHaveLength(calls);
  }
});

test.each([
  ['an error', { error: 'server-error' }],
  ['a refusal', { text: 'No.', ending: 'refused' }],
  ['a cut reply', { text: JSON.stringify(GOOD), ending: 'cut' }],
  ['a score out of range', { json: { ...GOOD, score: 8 } }],
] as const)('%s is not cached', async (_, reply) => {
  await serve(() => reply);
  const { open, files } = cachedJudges();
  await expect((await open({ retries: 0 })).ask(aQuestion())).rejects.toThrow();
  expect(files()).toEqual([]);
});

test.each(['', '{"json":{"reas', 'null', '{"json":{"reasoning":"","score":99}}'])(
  'the entry %j is replaced',
  async (damage) => {
    const { requests } = await serve(() => ({ json: GOOD }));
    const { open, files } = cachedJudges();
    const judge = await open();
    await judge.ask(aQuestion());
    writeFileSync(files()[0], damage);
    expect([await judge.ask(aQuestion()), await judge.ask(aQuestion())]).toEqual([GOOD, GOOD]);
    expect(requests).toHaveLength(2);
  },
);

test('a reply to shortened material is found again, and still says so', async () => {
  const { requests } = await serve(({ material }) =>
    material.answer.length > 50_000 ? { error: 'too-long' } : undefined,
  );
  const judge = await cachedJudges().open();
  let notes = 0;
  const question = { ...aQuestion('word '.repeat(15_000)), onShortened: () => notes++ };
  await judge.ask(question);
  const calls = requests.length;
  await judge.ask(question);
  expect([notes, requests.length]).toEqual([2, calls]);
});

test('a folder that cannot be written costs one warning', async () => {
  await serve();
  const warnings: string[] = [];
  const cache = diskCache(join(scratchFolder({ file: '' }), 'file'), (message) => warnings.push(message));
  const judge = await judgeOf('openai', { cache: true }, { cache });
  for (const answer of ['a', 'b']) expect((await judge.ask(aQuestion(answer))).score).toBe(5);
  expect(warnings).toEqual([expect.stringContaining('cannot be cached')]);
});

test('a dry run counts only what the cache lacks, once, and sends nothing', async () => {
  const { requests } = await serve();
  const { open } = cachedJudges();
  const real = await open();
  await real.ask(aQuestion('a'));
  const dry = await open({}, { dryRun: true });
  for (const answer of ['a', 'b', 'b', 'c']) await dry.ask(aQuestion(answer)).catch(() => {});
  expect(dry.spending()).toMatchObject({ calls: 2, cacheHits: 1 });
  expect(dry.spending().usage.inputTokens / real.spending().usage.inputTokens).toBeCloseTo(2, 1);
  expect(requests).toHaveLength(1);
});
