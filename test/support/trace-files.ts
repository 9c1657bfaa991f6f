import { join } from 'node:path';
import { JsonTraceSerializer, ProtobufTraceSerializer } from '@opentelemetry/otlp-transformer';
import { fileSource } from '../../evaluator/spans/sources/file-source.js';
import type { Span, SpanLog } from '../../evaluator/spans/span.js';
import { scratchFolder } from './command.js';

export const TRACE_ID = '5c0f1e2d3b4a59687766554433221100';
export const START_NS = 1_760_000_000_123_456_000n;
export const spanId = (number: number) => `e${number.toString(16).padStart(15, '0')}`;

const RESOURCE = { 'service.name': 'library-bot' };
const SCOPE = { name: 'library', version: '1.2.0' };

export const aSpan = (number = 1, fields: Partial<Span> = {}): Span => ({
  traceId: TRACE_ID,
  spanId: spanId(number),
  name: `step ${number}`,
  kind: 1,
  startNs: START_NS,
  endNs: START_NS + 250_000_000n,
  status: { code: 'unset' },
  attributes: {},
  events: [],
  links: [],
  resource: RESOURCE,
  scope: SCOPE,
  ...fields,
});

/** Everything that the source gives for the paths. `folder` is left out of the messages. */
export async function readPaths(folder: string, ...patterns: string[]) {
  const read = { spans: [] as Span[], logs: [] as SpanLog[], skipped: [] as string[], warnings: [] as string[] };
  const short = (text: string) => text.replaceAll(join(folder, '/'), '');
  const batches = fileSource(patterns.map((pattern) => join(folder, pattern))).read({
    skip: (place, reason) => read.skipped.push(short(`${place}: ${reason}`)),
    warn: (message) => read.warnings.push(short(message)),
  });
  for await (const { spans, logs } of batches) {
    for (const span of spans) read.spans.push(span);
    read.logs.push(...logs);
  }
  return read;
}

/** Reads one file whose name says nothing of its format. Content that is not text or bytes is written as JSON. */
export function readContent(content: unknown) {
  const isRaw = typeof content === 'string' || content instanceof Uint8Array;
  return readPaths(scratchFolder({ file: isRaw ? content : JSON.stringify(content) }), 'file');
}

export const namesIn = (read: { spans: Span[] }) => read.spans.map((span) => span.name);

const hrTime = (ns: bigint) => [Number(ns / 1_000_000_000n), Number(ns % 1_000_000_000n)];
const microseconds = (ns: bigint) => Number(ns / 1000n);
const isoTime = (ns: bigint) =>
  `${new Date(Number(ns / 1_000_000n)).toISOString().slice(0, -1)}${`${ns % 1_000_000n}`.padStart(6, '0')}Z`;
const KINDS = ['unspecified', 'internal', 'server', 'client', 'producer', 'consumer'];

/** As the JavaScript SDK hands spans to an exporter. */
export function readableSpans(spans: Span[]) {
  const resources = new Map(spans.map(({ resource }) => [resource, { attributes: resource }]));
  return spans.map((span) => ({
    name: span.name,
    kind: span.kind - 1,
    spanContext: () => ({ traceId: span.traceId, spanId: span.spanId, traceFlags: 1 }),
    parentSpanContext: span.parentSpanId && { traceId: span.traceId, spanId: span.parentSpanId, traceFlags: 1 },
    startTime: hrTime(span.startNs),
    endTime: hrTime(span.endNs),
    duration: hrTime(span.endNs - span.startNs),
    status: { code: ['unset', 'ok', 'error'].indexOf(span.status.code), message: span.status.message },
    attributes: span.attributes,
    events: span.events.map(({ name, timeNs, attributes }) => ({ name, time: hrTime(timeNs), attributes })),
    links: span.links.map(({ attributes, ...context }) => ({ context: { ...context, traceFlags: 1 }, attributes })),
    resource: resources.get(span.resource),
    instrumentationScope: span.scope,
    droppedAttributesCount: 0,
    droppedEventsCount: 0,
    droppedLinksCount: 0,
  }));
}

export const sdkJson = (spans: Span[]) =>
  Buffer.from(JsonTraceSerializer.serializeRequest(readableSpans(spans))).toString();

export const sdkProtobuf = (spans: Span[]) =>
  Buffer.from(ProtobufTraceSerializer.serializeRequest(readableSpans(spans)));

export const readableSpanDump = (spans: Span[]) =>
  readableSpans(spans).map(({ spanContext, ...span }) => ({ ...span, _spanContext: spanContext() }));

export const pythonSpan = (span: Span) => ({
  name: span.name,
  context: { trace_id: `0x${span.traceId}`, span_id: `0x${span.spanId}`, trace_state: '[]' },
  kind: `SpanKind.${KINDS[span.kind].toUpperCase()}`,
  parent_id: span.parentSpanId ? `0x${span.parentSpanId}` : null,
  start_time: isoTime(span.startNs),
  end_time: isoTime(span.endNs),
  status: { status_code: span.status.code.toUpperCase(), description: span.status.message },
  attributes: span.attributes,
  events: span.events.map(({ name, timeNs, attributes }) => ({ name, timestamp: isoTime(timeNs), attributes })),
  links: span.links.map(({ traceId, spanId, attributes }) => ({
    context: { trace_id: `0x${traceId}`, span_id: `0x${spanId}` },
    attributes,
  })),
  resource: { attributes: span.resource, schema_url: '' },
});

export const pythonConsole = (spans: Span[]) =>
  spans.map((span) => `${JSON.stringify(pythonSpan(span), null, 4)}\n`).join('');

const tags = (attributes: object) =>
  Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({
      key,
      type: { boolean: 'bool', number: Number.isInteger(value) ? 'int64' : 'float64' }[typeof value] ?? 'string',
      value,
    }));

/** The processes come after the spans, as they do from Jaeger. */
export const jaegerTrace = (spans: Span[]) => ({
  traceID: spans[0].traceId,
  spans: spans.map(({ traceId: traceID, ...span }) => ({
    traceID,
    spanID: span.spanId,
    operationName: span.name,
    references: [
      ...span.links.map((link) => ({ refType: 'FOLLOWS_FROM', traceID: link.traceId, spanID: link.spanId })),
      ...(span.parentSpanId ? [{ refType: 'CHILD_OF', traceID, spanID: span.parentSpanId }] : []),
    ],
    startTime: microseconds(span.startNs),
    duration: microseconds(span.endNs - span.startNs),
    tags: tags({
      ...span.attributes,
      'span.kind': KINDS[span.kind],
      'otel.scope.name': span.scope.name,
      'otel.scope.version': span.scope.version,
      'otel.status_code': span.status.code === 'unset' ? undefined : span.status.code.toUpperCase(),
      'otel.status_description': span.status.message,
      error: span.status.code === 'error' || undefined,
    }),
    logs: span.events.map(({ name, timeNs, attributes }) => ({
      timestamp: microseconds(timeNs),
      fields: tags({ event: name, ...attributes }),
    })),
    processID: 'p1',
  })),
  processes: { p1: { serviceName: spans[0].resource['service.name'], tags: [] } },
});

/** As the Collector's file exporter frames its messages. */
export const lengthPrefixed = (messages: Uint8Array[]) =>
  Buffer.concat(
    messages.flatMap((message) => {
      const length = Buffer.alloc(4);
      length.writeUInt32BE(message.length);
      return [length, message];
    }),
  );

export const ZSTD_HEADER = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x00, 0x38]);

export function zstdBlockHeader(type: 'raw' | 'run', size: number, isLast: boolean) {
  const header = Buffer.alloc(3);
  header.writeUIntLE((size << 3) | (type === 'run' ? 2 : 0) | Number(isLast), 0, 3);
  return header;
}

/** A valid zstd frame of uncompressed blocks. Node 20 has no zstd encoder. */
export function zstdFrame(content: string | Uint8Array) {
  const bytes = Buffer.from(content);
  const parts = [ZSTD_HEADER];
  for (let start = 0; start < bytes.length; start += 4096) {
    const block = bytes.subarray(start, start + 4096);
    parts.push(zstdBlockHeader('raw', block.length, start + 4096 >= bytes.length), block);
  }
  return Buffer.concat(parts);
}
