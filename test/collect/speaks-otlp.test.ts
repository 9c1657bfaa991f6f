import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { protobufToJson } from '../../evaluator/spans/otlp/decode-protobuf.js';
import { encodeOtlpJson } from '../../evaluator/spans/otlp/encode-json.js';
import { encodeOtlpProtobuf, jsonToProtobuf } from '../../evaluator/spans/otlp/encode-protobuf.js';
import { postOtlp, startCollect } from '../support/collecting.js';
import { libraryTrace, otlpLine } from '../support/library-traces.js';

const PROTOBUF = { 'content-type': 'application/x-protobuf' };
const GZIP = { 'content-encoding': 'gzip' };

test('JSON and protobuf, plain or gzip, become the same spans, and each is answered in its own type', async () => {
  const { url, spans, stop } = await startCollect();
  const traces = [1, 2, 3, 4].map((number) => libraryTrace(number));
  const replies = [
    await postOtlp(url, otlpLine(traces[0]), { 'content-type': 'Application/JSON; charset=utf-8' }),
    await postOtlp(url, gzipSync(otlpLine(traces[1])), GZIP),
    await postOtlp(url, encodeOtlpProtobuf(traces[2]), PROTOBUF),
    await postOtlp(url, gzipSync(encodeOtlpProtobuf(traces[3])), { ...PROTOBUF, ...GZIP }),
  ];
  const seen = await Promise.all(
    replies.map(async (reply) => [reply.status, reply.headers.get('content-type'), await reply.text()]),
  );
  const [json, protobuf] = [
    [200, 'application/json', '{}'],
    [200, 'application/x-protobuf', ''],
  ];
  expect(seen).toEqual([json, json, protobuf, protobuf]);
  expect(spans()).toEqual(traces.flat());
  expect(await stop()).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('Collected 12 spans.') });
});

test('indented JSON takes one line, and a bare nanosecond time keeps every digit', async () => {
  const { url, file } = await startCollect();
  const indented = JSON.stringify(encodeOtlpJson(libraryTrace(1)), null, 2).replaceAll('\n', '\r\n');
  await postOtlp(url, `\ufeff${indented.replace('"1760000000000000123"', '1760000000000000123')}`);
  expect(readFileSync(file, 'utf8')).toMatch(/^\{[^\r\n]*: 1760000000000000123,[^\r\n]*\}\n$/);
});

test('log records are kept whole, whether or not they name a span', async () => {
  const { url, lines } = await startCollect();
  const logRecords = [
    { traceId: 'a'.repeat(32), spanId: 'b'.repeat(16), eventName: 'gen_ai.choice', body: { stringValue: 'Hello' } },
    { severityNumber: 9, body: { stringValue: 'Started' } },
  ];
  const request = { resourceLogs: [{ scopeLogs: [{ logRecords }] }] };
  await postOtlp(url, JSON.stringify(request), {}, 'logs');
  await postOtlp(url, jsonToProtobuf('ExportLogsServiceRequest', request), PROTOBUF, 'logs');
  expect(lines()).toEqual([request, request]);
});

test('an empty request succeeds and writes nothing', async () => {
  const { url, lines } = await startCollect();
  expect((await postOtlp(url, '{}')).status).toBe(200);
  expect((await postOtlp(url, new Uint8Array(), PROTOBUF)).status).toBe(200);
  expect(lines()).toEqual([]);
});

test('a span with no id is rejected in a partial success, and the others are kept', async () => {
  const { url, spans } = await startCollect();
  const [root, ...rest] = libraryTrace(1);
  const sent = [{ ...root, spanId: '' }, ...rest];
  const partial = { partialSuccess: { rejectedSpans: '1', errorMessage: 'a span has no trace id or no span id' } };
  expect(await (await postOtlp(url, otlpLine(sent))).json()).toEqual(partial);
  const reply = await postOtlp(url, encodeOtlpProtobuf(sent), PROTOBUF);
  expect(protobufToJson('ExportTraceServiceResponse', new Uint8Array(await reply.arrayBuffer()))).toEqual(partial);
  expect(spans()).toEqual([...rest, ...rest]);
});

test('a bad request gets its status and a reason, writes nothing, and the next one is served', async () => {
  const { url, spans } = await startCollect(['--max-body', '16KB']);
  const good = otlpLine(libraryTrace(1));
  const large = good + ' '.repeat(2_000_000);
  const chunked = { method: 'POST', headers: { 'content-type': 'application/json' }, duplex: 'half' } as const;
  const refused: [number, () => Promise<Response>][] = [
    [400, () => postOtlp(url, good.slice(0, 100))],
    [400, () => postOtlp(url, '[]')],
    [400, () => postOtlp(url, '{"resourceSpans": 7}')],
    [400, () => postOtlp(url, `{"resourceSpans":${'['.repeat(5000)}${']'.repeat(5000)}}`)],
    [400, () => postOtlp(url, good, GZIP)],
    [400, () => postOtlp(url, good, {}, 'logs')],
    [404, () => postOtlp(url, '{}', {}, 'metrics')],
    [404, () => postOtlp(url, good, {}, 'spans')],
    [405, () => fetch(`${url}/v1/traces`)],
    [413, () => postOtlp(url, large)],
    [413, () => postOtlp(url, gzipSync(large), GZIP)],
    [413, () => fetch(`${url}/v1/traces`, { ...chunked, body: new Blob([large]).stream() })],
    [415, () => postOtlp(url, good, { 'content-type': 'text/plain' })],
    [415, () => postOtlp(url, good, { 'content-encoding': 'br' })],
  ];
  for (const [status, send] of refused) {
    const reply = await send();
    expect([reply.status, await reply.json()], String(send)).toEqual([
      status,
      { code: expect.any(Number), message: expect.stringMatching(/\w/) },
    ]);
  }
  const reply = await postOtlp(url, encodeOtlpProtobuf(libraryTrace(1)).subarray(0, 200), PROTOBUF);
  expect(reply.status).toBe(400);
  expect(protobufToJson('Status', new Uint8Array(await reply.arrayBuffer())).message).toContain(
    'not valid OTLP protobuf',
  );
  await postOtlp(url, good);
  expect(spans()).toEqual(libraryTrace(1));
});

test('with a token only its bearer may write, while health stays open', async () => {
  const { url, spans } = await startCollect([], { env: { OTEL_EVAL_COLLECT_TOKEN: 'open-sesame' } });
  const body = otlpLine(libraryTrace(1));
  const statuses = [];
  for (const authorization of ['', 'Bearer open', 'open-sesame', 'Bearer open-sesame']) {
    statuses.push((await postOtlp(url, body, { authorization })).status);
  }
  expect(statuses).toEqual([401, 401, 401, 200]);
  expect(spans()).toHaveLength(3);
  expect(await (await fetch(`${url}/health`)).json()).toEqual({ status: 'ok', spans: 3, logs: 0 });
});
