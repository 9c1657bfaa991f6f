import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SpanStatusCode } from '@opentelemetry/api';
import { expect, test, vi } from 'vitest';
import { step, withSession } from '../../instrumentation/index.js';
import { jsonOf, recordSpans, replyOf } from '../support/tracing.js';

const child = step('child', () => {});

async function* words() {
  try {
    yield 'High ';
    await sleep(1);
    child();
    yield 'tide';
  } finally {
    child();
  }
}

const parents = (spans) => spans.filter(({ name }) => name === 'child').map((span) => span.parentSpanContext?.spanId);

test("the span lasts until the stream ends, and holds the generator's spans but not the reader's", async () => {
  const spans = recordSpans();
  const reader = step('reader', () => {});
  for await (const _word of withSession('s', step('talk', words))) reader();
  const talk = spans.at(-1);
  expect(replyOf(talk)).toEqual([{ type: 'text', content: 'High tide' }]);
  expect(parents(spans)).toEqual([talk.spanContext().spanId, talk.spanContext().spanId]);
  expect(spans.map((span) => [span.name, span.attributes['session.id']])).toEqual([
    ['reader', undefined],
    ['child', 's'],
    ['reader', undefined],
    ['child', 's'],
    ['talk', 's'],
  ]);
});

test('a reader that stops early closes the generator, and the span keeps what was read', async () => {
  const spans = recordSpans();
  for await (const _word of step('talk', words)()) break;
  expect(parents(spans)).toEqual([spans[1].spanContext().spanId]);
  expect(replyOf(spans[1])[0].content).toBe('High ');
  expect(spans[1].status.code).toBe(SpanStatusCode.UNSET);
});

test('a stream that throws is an error with its partial output', async () => {
  const spans = recordSpans();
  const talk = step('talk', async function* () {
    yield 'High ';
    throw new RangeError('cut off');
  });
  await expect(text(talk())).rejects.toThrow('cut off');
  expect(spans[0].status).toEqual({ code: SpanStatusCode.ERROR, message: 'cut off' });
  expect(replyOf(spans[0])[0].content).toBe('High ');
});

test('values and errors sent into a generator arrive, and so does its return value', async () => {
  const spans = recordSpans();
  const talk = step('talk', async function* () {
    const heard = yield 'a';
    try {
      yield heard;
    } catch {
      yield 'recovered';
    }
    return 'end';
  })();
  const results = [await talk.next(), await talk.next('b'), await talk.throw(new Error()), await talk.next()];
  expect(results.map(({ value }) => value)).toEqual(['a', 'b', 'recovered', 'end']);
  expect(spans.map((span) => span.status.code)).toEqual([SpanStatusCode.UNSET]);
});

test("a step that hands on another step's stream records it too", async () => {
  const spans = recordSpans();
  await text(await step('outer', async () => step('inner', words)())());
  expect(spans.slice(2).map((span) => [span.name, replyOf(span)[0].content])).toEqual([
    ['inner', 'High tide'],
    ['outer', 'High tide'],
  ]);
});

test('a sync generator of documents is a retrieval', () => {
  const spans = recordSpans();
  const search = step('search', { kind: 'retrieval' }, function* () {
    yield* ['a', 'b'];
  });
  expect([...search()]).toEqual(['a', 'b']);
  expect(jsonOf(spans[0], 'gen_ai.retrieval.documents')).toEqual([{ content: 'a' }, { content: 'b' }]);
});

test('a Node stream can be piped, and a character split between chunks stays whole', async () => {
  const spans = recordSpans();
  const bytes = Buffer.from('£5');
  const talk = step('talk', () => Readable.from([bytes.subarray(0, 1), bytes.subarray(1)]));
  expect(await text(talk().pipe(new PassThrough()))).toBe('£5');
  expect(replyOf(spans[0])[0].content).toBe('£5');
});

test('a web stream can be the body of a response, or be cancelled', async () => {
  const spans = recordSpans();
  const talk = step('talk', () => new Blob(['High tide']).stream());
  expect(await new Response(talk()).text()).toBe('High tide');
  await talk().cancel();
  expect(spans).toHaveLength(2);
  expect(replyOf(spans[0])[0].content).toBe('High tide');
});

test('a subclass of a web stream keeps its members', async () => {
  const spans = recordSpans();
  class Words extends ReadableStream {
    #language = 'en';
    language = () => this.#language;
  }
  const start = (controller) => [controller.enqueue('tide'), controller.close()];
  const stream = step('talk', () => new Words({ start }))();
  expect([stream.language(), await text(stream)]).toEqual(['en', 'tide']);
  expect(replyOf(spans[0])[0].content).toBe('tide');
});

test('a stream that is dropped unread still ends its span, at the time it was last read', async () => {
  const spans = recordSpans();
  setFlagsFromString('--expose-gc');
  await step('talk', words)().next();
  const dropped = Date.now();
  await sleep(50);
  await vi.waitFor(() => {
    runInNewContext('gc')();
    expect(spans).toHaveLength(1);
  }, 20_000);
  expect(spans[0].endTime[0] * 1000 + spans[0].endTime[1] / 1e6).toBeLessThan(dropped + 25);
});
