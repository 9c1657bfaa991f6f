import { inspect } from 'node:util';
import { ConsoleSpanExporter } from '@opentelemetry/sdk-trace-base';
import { describe, expect, test, vi } from 'vitest';
import {
  aSpan,
  jaegerTrace,
  lengthPrefixed,
  pythonConsole,
  pythonSpan,
  readableSpanDump,
  readableSpans,
  readContent,
  START_NS,
  sdkJson,
  sdkProtobuf,
  spanId,
} from '../support/trace-files.js';

const spans = [
  aSpan(1, { kind: 2, status: { code: 'ok' }, attributes: { question: `Isn't the "café" open?\n📚 \\ \x1b`, n: -3 } }),
  aSpan(2, {
    parentSpanId: spanId(1),
    kind: 3,
    status: { code: 'error', message: 'timed out' },
    attributes: { score: 0.25, cached: false, prompt: `${'a long line, with: {braces} '.repeat(5)}\n'\`"`.repeat(3) },
    events: [{ name: 'retry', timeNs: START_NS + 1000n, attributes: { attempt: 2 } }],
    links: [{ traceId: '12'.repeat(16), spanId: spanId(9), attributes: {} }],
  }),
];
const request = JSON.parse(sdkJson(spans));

function javaScriptConsole() {
  let printed = '';
  const dir = vi.spyOn(console, 'dir').mockImplementation((value, options) => {
    printed += `${inspect(value, options)}\n`;
  });
  new ConsoleSpanExporter().export(readableSpans(spans), () => {});
  dir.mockRestore();
  return printed;
}

describe('the same spans come out of', () => {
  test.each(
    Object.entries({
      'OTLP JSON': sdkJson(spans),
      'indented OTLP JSON': JSON.stringify(request, null, 2),
      'OTLP JSON after a blank line': `\n${JSON.stringify(request, null, 2)}`,
      'OTLP JSON lines': spans.map((span) => `${sdkJson([span])}\n`).join(''),
      'requests with nothing between them': spans.map((span) => sdkJson([span])).join(''),
      'an array of requests': [request],
      "Java's logging exporter": `INFO io.opentelemetry.exporter - ${JSON.stringify(request.resourceSpans[0])}\n`,
      'a log with bracketed prefixes': `[2025-10-09 08:53:20] ${sdkJson(spans)}\n`,
      'OTLP protobuf': sdkProtobuf(spans),
      'protobuf requests one after another': Buffer.concat(spans.map((span) => sdkProtobuf([span]))),
      'length-prefixed protobuf': lengthPrefixed([Buffer.alloc(0), ...spans.map((span) => sdkProtobuf([span]))]),
      'Jaeger JSON': { data: [jaegerTrace(spans)], errors: null },
      'one Jaeger trace': jaegerTrace(spans),
      "Jaeger's API v3": { result: request },
      "Tempo's first API": { batches: request.resourceSpans },
      "Tempo's second API": { trace: request, status: 'COMPLETE' },
      'a dump of ReadableSpans': readableSpanDump(spans),
      'spans under a key of any name': { capture: { first: readableSpanDump(spans) } },
      "JavaScript's console exporter": javaScriptConsole(),
    }),
  )('%s', async (_, content) => {
    expect(await readContent(content)).toEqual({ spans, logs: [], skipped: [], warnings: [] });
  });

  test("Python's console exporter, which writes no scope", async () => {
    const expected = spans.map((span) => ({ ...span, scope: { name: '' } }));
    expect((await readContent(pythonConsole(spans))).spans).toEqual(expected);
    expect((await readContent(spans.map(pythonSpan))).spans).toEqual(expected);
  });
});
