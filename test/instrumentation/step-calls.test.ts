import { SpanStatusCode, trace } from '@opentelemetry/api';
import { expect, test } from 'vitest';
import { logValue, param, setMetadata, step } from '../../instrumentation/index.js';
import { recordSpans, replyOf } from '../support/tracing.js';

test('a step keeps its this, name and arity, and a sync one stays sync', () => {
  recordSpans();
  const add = step('add', function add(this: { base: number }, amount: number) {
    return this.base + amount;
  });
  expect([add.call({ base: 1 }, 2), add.name, add.length]).toEqual([3, 'add', 1]);
});

test('a step defined before the SDK starts is only a call until then', () => {
  const promise = Promise.resolve();
  const early = step('early', () => {
    setMetadata({ a: 1 });
    logValue('k', param('k', 2));
    return promise;
  });
  expect(early()).toBe(promise);
  const spans = recordSpans();
  return early().then(() => expect(spans).toHaveLength(1));
});

test("steps and other libraries' spans nest across awaits", async () => {
  const spans = recordSpans();
  const inner = step('inner', async () => trace.getTracer('other').startSpan('query').end());
  await step('outer', async () => {
    await new Promise(setImmediate);
    await inner();
  })();
  const [query, middle, outer] = spans;
  expect(query.parentSpanContext?.spanId).toBe(middle.spanContext().spanId);
  expect(middle.parentSpanContext?.spanId).toBe(outer.spanContext().spanId);
});

test('quick steps start in the order in which they ran', () => {
  const spans = recordSpans();
  const quick = step('quick', () => {});
  for (let call = 0; call < 50; call++) quick();
  const ns = ([seconds, nanos]) => BigInt(seconds) * 1_000_000_000n + BigInt(nanos);
  expect(spans.slice(1).every((span, index) => ns(span.startTime) >= ns(spans[index].endTime))).toBe(true);
  expect(Math.abs(spans[0].startTime[0] - Date.now() / 1000)).toBeLessThan(60);
});

class QuotaError extends Error {}

test.each([
  [new QuotaError('No quota left'), 'QuotaError', 'No quota left'],
  ['just text', '_OTHER', 'just text'],
  [undefined, '_OTHER', 'undefined'],
])('what a step throws reaches the app as it is, and marks the span: %s', async (thrown, type, message) => {
  const spans = recordSpans();
  const sync = step('sync', () => {
    throw thrown;
  });
  await expect((async () => sync())()).rejects.toBe(thrown);
  await expect(step('async', () => Promise.reject(thrown))()).rejects.toBe(thrown);
  expect(spans).toHaveLength(2);
  for (const span of spans) {
    expect(span.status).toEqual({ code: SpanStatusCode.ERROR, message });
    expect(span.attributes['error.type']).toBe(type);
    expect(span.events[0].name).toBe('exception');
  }
});

test('a lazy thenable does its work once', async () => {
  const spans = recordSpans();
  let runs = 0;
  // biome-ignore lint/suspicious/noThenProperty: query builders are like this.
  const query = { then: (resolve) => resolve(`run ${++runs}`) };
  expect(await step('query', () => query)()).toBe('run 1');
  expect(replyOf(spans[0])[0].content).toBe('run 1');
});

test("a fault in a callback or in the app's span processor never reaches the app", () => {
  const broken = () => {
    throw new Error('broken');
  };
  const idle = { onStart() {}, onEnd() {}, async forceFlush() {}, async shutdown() {} };
  recordSpans({}, [{ ...idle, onStart: (span) => span.name === 'start' && broken(), onEnd: broken }]);
  expect(step('start', () => 1)()).toBe(1);
  expect(step('end', { input: broken, output: broken }, () => 2)()).toBe(2);
});
