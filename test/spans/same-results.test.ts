import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { score } from '../../evaluator/index.js';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import type { Span } from '../../evaluator/spans/span.js';
import { scratchFolder } from '../support/command.js';
import { CASES, jsonLines, LIBRARY, otlpLine, ragTrace, threeRuns } from '../support/rag-traces.js';
import {
  jaegerTrace,
  lengthPrefixed,
  pythonConsole,
  readableSpanDump,
  sdkJson,
  sdkProtobuf,
  zstdFrame,
} from '../support/trace-files.js';

const { spans } = decodeOtlpJson(
  otlpLine([
    ...threeRuns(),
    ...ragTrace({ trace: 'd', session: 'one', question: CASES.fines.question, kept: [LIBRARY.fines], from: 3000 }),
    ...ragTrace({ trace: 'e', question: CASES.rooms.question, kept: [LIBRARY.hours], from: 3000 }),
  ]),
);

const containers: Record<string, (batches: Span[][]) => string | Buffer> = {
  lines: (batches) => batches.map(sdkJson).join('\n'),
  document: (batches) => JSON.stringify(JSON.parse(sdkJson(batches.flat())), null, 2),
  protobuf: (batches) => Buffer.concat(batches.map(sdkProtobuf)),
  prefixed: (batches) => lengthPrefixed(batches.map(sdkProtobuf)),
  collector: (batches) => lengthPrefixed(batches.map(sdkJson).map(zstdFrame)),
  jaeger: (batches) => JSON.stringify({ data: batches.map(jaegerTrace) }),
  python: (batches) => pythonConsole(batches.flat()),
  dump: (batches) => jsonLines(readableSpanDump(batches.flat())),
};
const packings = { plain: (content) => content, gzip: gzipSync, zstd: zstdFrame };

async function resultsOf(files: Record<string, string | Buffer>) {
  const dataset = join(scratchFolder({ 'cases.jsonl': jsonLines(Object.values(CASES)) }), 'cases.jsonl');
  return (await score({ sources: scratchFolder(files), dataset, onWarning: expect.unreachable })).results;
}

const inBatches = (items: Span[], size: number) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) => items.slice(index * size, (index + 1) * size));

test('order, repeats, batching, splitting across files and container never change the results', async () => {
  const expected = await resultsOf({ all: sdkJson(spans) });
  expect(expected.map((run) => run.status).sort()).toEqual(['fail', 'fail', 'pass', 'pass', 'pass']);

  const order = fc
    .subarray(spans, { maxLength: 3 })
    .chain((repeats) => fc.shuffledSubarray([...spans, ...repeats], { minLength: spans.length + repeats.length }));
  const layout = fc.record({
    container: fc.constantFrom(...Object.keys(containers)),
    packing: fc.constantFrom(...Object.keys(packings)),
    batchSize: fc.integer({ min: 1, max: 8 }),
  });
  await fc.assert(
    fc.asyncProperty(order, fc.array(layout, { minLength: 1, maxLength: 5 }), async (shuffled, layouts) => {
      const files = layouts.map(({ container, packing, batchSize }, file) => {
        const own = shuffled.filter((_, index) => index % layouts.length === file);
        return [`file-${file}`, packings[packing](containers[container](inBatches(own, batchSize)))];
      });
      expect(await resultsOf(Object.fromEntries(files))).toEqual(expected);
    }),
    { seed: 1, numRuns: 60 },
  );
});
