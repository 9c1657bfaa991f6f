import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { cached, configure, param, step, withRequest } from '../../instrumentation/index.js';
import { scratchFolder } from '../support/command.js';
import { recordSpans } from '../support/tracing.js';

const caching = (stepCache = scratchFolder()) => recordSpans({ stepCache, paramsFromRequests: true });
const hits = (spans) => spans.map((span) => span.attributes['otel_eval.cached'] === true);
const counter = () => {
  let calls = 0;
  return (..._args: unknown[]) => ++calls;
};

test('it is off unless asked for', () => {
  recordSpans();
  const count = cached(counter());
  expect([count(), count()]).toEqual([1, 2]);
});

test.each([
  ['inside the step', (fn) => step('count', cached(fn))],
  ['around the step', (fn) => cached(step('count', fn))],
])("the same input is replayed, and the hit is marked on the step's own span: %s", (_where, wrap) => {
  const spans = caching();
  const count = wrap(counter());
  expect(step('outer', () => [count('a'), count('a'), count('b')])()).toEqual([1, 1, 2]);
  expect(hits(spans)).toEqual([false, true, false, false]);
});

test('inputs that JSON would confuse are told apart', () => {
  caching();
  const count = cached(counter());
  const inputs = [
    null,
    undefined,
    Number.NaN,
    1,
    1n,
    '1',
    {},
    new Map([[1, 1]]),
    new Map([[1, 2]]),
    new Date(0),
    /a/,
    /b/,
  ];
  expect(new Set(inputs.map((input) => count(input))).size).toBe(inputs.length);
});

test('replicas never share an entry', () => {
  caching();
  const count = cached(counter());
  expect([0, 1, 0, 1].map((replica) => withRequest({ baggage: `otel_eval.replica=${replica}` }, count))).toEqual([
    1, 2, 1, 2,
  ]);
});

test('a result depends on the parameters that its call read, and on no others', () => {
  const spans = caching();
  const inner = cached(() => param('k', 2));
  const top = step(
    'top',
    cached(() => inner()),
  );
  const ask = (k, other) => withRequest({ baggage: `otel_eval.param.k=${k},otel_eval.param.other=${other}` }, top);
  expect([ask(1, 1), ask(3, 1), ask(1, 2), ask(3, 2)]).toEqual([1, 3, 1, 3]);
  expect(hits(spans)).toEqual([false, false, true, true]);
  expect(spans[3].attributes['otel_eval.param.k']).toBe(3);
});

test('a replayed model call is still a promise, and spends no tokens', async () => {
  const spans = caching();
  const reply = { text: 'Six.', usage: { inputTokens: 9 } };
  const chat = step(
    'chat',
    { kind: 'llm' },
    cached(async () => reply),
  );
  await chat();
  await expect(chat()).resolves.toEqual(reply);
  expect(spans.map((span) => span.attributes['gen_ai.usage.input_tokens'])).toEqual([9, undefined]);
});

test('a stream is replayed only if it was read to its end', async () => {
  const spans = caching();
  const talk = step(
    'talk',
    cached(async function* () {
      yield* ['High ', 'tide'];
    }),
  );
  for await (const _word of talk()) break;
  expect([await text(talk()), await text(talk())]).toEqual(['High tide', 'High tide']);
  expect(hits(spans)).toEqual([false, false, true]);
});

test('errors, and results that a replay would change, are not kept', async () => {
  caching();
  const count = counter();
  const failing = cached(() => Promise.reject(count()));
  await expect(failing()).rejects.toBe(1);
  await expect(failing()).rejects.toBe(2);
  class Tide {}
  const make = cached(() => new Tide());
  expect([make(), make()]).toStrictEqual([new Tide(), new Tide()]);
});

test('a damaged entry is a miss, and a folder that cannot be written is no error', () => {
  const folder = scratchFolder();
  caching(folder);
  const count = cached(counter());
  count();
  const [entry] = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.bin'));
  writeFileSync(join(folder, entry), 'damaged');
  expect([count(), count()]).toEqual([2, 2]);
  configure({ stepCache: join(folder, entry) });
  expect([count(), count()]).toEqual([3, 4]);
});
