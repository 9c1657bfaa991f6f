import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { startForwarder } from '../../evaluator/spans/export/forwarder.js';
import { encodeOtlpProtobuf } from '../../evaluator/spans/otlp/encode-protobuf.js';
import { postOtlp, startCollect } from '../support/collecting.js';
import { startHttpStandIn } from '../support/http-stand-in.js';
import { libraryTrace, otlpLine } from '../support/library-traces.js';

test("requests arrive byte for byte, with the target's credentials and not the receiver's", async () => {
  const target = await startHttpStandIn();
  const env = { OTEL_EXPORTER_OTLP_HEADERS: 'x-api-key=theirs' };
  const { url, stop, lines } = await startCollect(['--forward', `${target.url}/otlp`, '--token', 'ours'], { env });
  const body = gzipSync(encodeOtlpProtobuf(libraryTrace(1)));
  const wire = { 'content-type': 'application/x-protobuf', 'content-encoding': 'gzip' };
  await postOtlp(url, body, { ...wire, authorization: 'Bearer ours' });
  expect((await postOtlp(url, '{"resourceMetrics":[]}', { authorization: 'Bearer ours' }, 'metrics')).status).toBe(200);
  await postOtlp(url, 'broken', { authorization: 'Bearer ours' });
  await stop();

  const byPath = Object.fromEntries(target.requests.map((request) => [request.url.pathname, request]));
  expect(target.requests).toHaveLength(2);
  expect(byPath['/otlp/v1/traces']).toMatchObject({ body, headers: { ...wire, 'x-api-key': 'theirs' } });
  expect(byPath['/otlp/v1/traces'].headers.authorization).toBeUndefined();
  expect(String(byPath['/otlp/v1/metrics'].body)).toBe('{"resourceMetrics":[]}');
  expect(lines()).toHaveLength(1);
});

test('a target that never answers holds up neither the replies, the file nor the end', async () => {
  const target = await startHttpStandIn(() => 'hang');
  const env = { OTEL_EXPORTER_OTLP_TIMEOUT: '0' };
  const { url, stop, spans } = await startCollect(['--forward', target.url], { env });
  for (let number = 1; number <= 10; number++)
    expect((await postOtlp(url, otlpLine(libraryTrace(number)))).status).toBe(200);
  expect(spans()).toHaveLength(30);
  expect(await stop()).toMatchObject({ status: 0, stderr: expect.stringContaining('Could not forward 10 requests') });
});

test('a target that comes back gets what it missed', async () => {
  let down = true;
  const taken: string[] = [];
  const target = await startHttpStandIn(({ body }) => (down ? 'drop' : void taken.push(String(body))));
  const { url, output } = await startCollect(['--forward', target.url]);
  const bodies = [1, 2, 3, 4, 5, 6].map((number) => otlpLine(libraryTrace(number)));
  for (const body of bodies) await postOtlp(url, body);
  await vi.waitFor(() => expect(output.stderr).toContain('Forwarding waits for'), { timeout: 30_000 });
  down = false;
  await vi.waitFor(() => expect(taken.toSorted()).toEqual(bodies), { timeout: 30_000 });
});

test('the queue is bounded, and counts what it drops', async () => {
  const target = await startHttpStandIn(() => 'hang');
  const warn = vi.fn();
  const forwarder = startForwarder({ url: target.url, warn, maxWaitingBytes: 50_000 });
  for (let sent = 0; sent < 8; sent++) forwarder.forward({ signal: 'traces', body: Buffer.alloc(10_000), headers: {} });
  expect(forwarder.counts).toEqual({ forwarded: 0, waiting: 5, dropped: 3 });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('full'));
  await forwarder.close(0);
  expect(forwarder.counts).toEqual({ forwarded: 0, waiting: 0, dropped: 8 });
});
