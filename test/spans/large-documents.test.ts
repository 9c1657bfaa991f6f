import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fileSource } from '../../evaluator/spans/sources/file-source.js';
import { scratchFolder } from '../support/command.js';
import {
  aSpan,
  jaegerTrace,
  namesIn,
  readableSpanDump,
  readContent,
  sdkJson,
  sdkProtobuf,
} from '../support/trace-files.js';

// About 10 MB, which is over the size that is parsed whole, with strings that look like structure.
const text = '"}],[{\\ é'.repeat(1000);
const spans = Array.from({ length: 1000 }, (_, index) => aSpan(index + 1, { attributes: { text } }));
const request = JSON.parse(sdkJson(spans));
const [{ resource, scopeSpans }] = request.resourceSpans;
const contextLast = {
  resourceSpans: [{ scopeSpans: [{ spans: scopeSpans[0].spans, scope: spans[0].scope }], resource }],
};

async function batchesOf(content: string | Uint8Array) {
  const fail = (message: string) => expect.unreachable(message);
  const batches = [];
  const source = fileSource([join(scratchFolder({ file: content }), 'file')]);
  for await (const batch of source.read({ skip: fail, warn: fail })) batches.push(batch.spans);
  expect(Math.max(...batches.map((batch) => batch.length))).toBeLessThan(200);
  return batches.flat();
}

test.each(
  Object.entries({
    'one line of OTLP': () => JSON.stringify(request),
    'OTLP with its resource and scope last': () => JSON.stringify(contextLast, null, 2),
    'gzip, which cannot be read twice': () => gzipSync(JSON.stringify(contextLast), { level: 1 }),
    'a Jaeger trace': () => JSON.stringify({ data: [jaegerTrace(spans)], total: 1 }),
    'a list of spans': () => JSON.stringify(readableSpanDump(spans)),
    'one protobuf message': () => sdkProtobuf(spans),
  }),
)('%s comes in small batches, with nothing lost', async (_, content) => {
  expect(await batchesOf(content())).toEqual(spans);
});

test("the recorder's sessions come in small batches", async () => {
  const sessions = spans.map(({ name }) => [name, [{ name, start_time: 1760000000, outputs: text }]]);
  expect(namesIn({ spans: await batchesOf(JSON.stringify(Object.fromEntries(sessions))) })).toEqual(namesIn({ spans }));
});

test("Langfuse's observations get their trace, though it comes after them", async () => {
  const observations = spans.map(({ name }) => ({ id: name, name, input: text, parentObservationId: 'root' }));
  const read = await batchesOf(JSON.stringify({ observations, trace: { id: 't', timestamp: 1, sessionId: 's' } }));
  expect(read.map((span) => span.attributes['session.id'])).toEqual(spans.map(() => 's'));
});

test('one large span stays whole among small ones', async () => {
  const three = [aSpan(1), aSpan(2, { attributes: { text: text.repeat(1000), after: 1 } }), aSpan(3)];
  expect((await readContent(sdkJson(three))).spans).toEqual(three);
  expect((await readContent(readableSpanDump(three))).spans).toEqual(three);
  expect((await readContent(sdkProtobuf(three))).spans).toEqual(three);
});

test('a large line that is cut off is skipped, and the lines after it are read', async () => {
  const content = `${JSON.stringify(request).slice(0, -3)}\n${sdkJson([aSpan(1)])}\n${sdkJson([aSpan(2)])}\nend`;
  for (const file of [content, gzipSync(content, { level: 1 })]) {
    const read = await readContent(file);
    expect(namesIn(read)).toEqual(['step 1', 'step 2']);
    expect(read.skipped).toEqual(['file:1: it is not valid JSON', 'file:4: it is not JSON']);
  }
});

test('a fault in a large document costs only the spans near it', async () => {
  const read = await readContent(JSON.stringify(request).replace('"step 500"', 'oops'));
  expect(read.spans.length).toBeGreaterThan(950);
  expect(read.skipped).toEqual(['file:1: a part of the document is not valid JSON']);
});
