import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { decodeOtlpProtobuf } from '../../evaluator/spans/otlp/decode-protobuf.js';
import { jsonToProtobuf } from '../../evaluator/spans/otlp/encode-protobuf.js';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { startHttpStandIn } from '../support/http-stand-in.js';
import { libraryFiles, SCORE_LIBRARY } from '../support/library-traces.js';
import { scoredLibrary } from '../support/scored-library.js';

const library = scoredLibrary();
const carriersIn = (folder: string) =>
  readJsonLines(folder, 'out/evaluations.otlp.jsonl').flatMap((line) => decodeOtlpJson(line).spans);
const exportTo = (url: string, env = {}, cwd = library()) => otelEval(['export', 'out', url], { cwd, env });

test('the OTEL_EXPORTER_OTLP variables set headers, protocol and compression', async () => {
  const { url, requests } = await startHttpStandIn();
  const cwd = library();
  const env = {
    OTEL_EXPORTER_OTLP_HEADERS: 'Authorization=Basic%20dTpw==, x-team=all',
    OTEL_EXPORTER_OTLP_TRACES_HEADERS: 'x-team=traces',
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/protobuf',
    OTEL_EXPORTER_OTLP_COMPRESSION: 'gzip',
  };
  expect((await exportTo(`${url}/otel/v1/traces`, env, cwd)).status).toBe(0);
  expect(requests.map((request) => request.url.pathname)).toEqual(['/otel/v1/traces']);
  expect(requests[0].headers).toMatchObject({
    authorization: 'Basic dTpw==',
    'x-team': 'traces',
    'content-type': 'application/x-protobuf',
    'content-encoding': 'gzip',
  });
  expect(decodeOtlpProtobuf(gunzipSync(requests[0].body)).spans).toEqual(carriersIn(cwd));
});

test('an endpoint that takes no JSON is sent protobuf', async () => {
  const { url, requests } = await startHttpStandIn(({ headers }) => ({
    status: headers['content-type'] === 'application/json' ? 415 : 200,
  }));
  expect((await exportTo(url)).status).toBe(0);
  expect(requests.map(({ headers }) => headers['content-type'])).toEqual([
    'application/json',
    'application/x-protobuf',
  ]);
});

test('a dropped connection, 429 and 502 are tried again, and Retry-After is obeyed', async () => {
  const script = [{ status: 429, headers: { 'retry-after': '1' } }, 'drop', { status: 502 }, {}] as const;
  const { url, requests } = await startHttpStandIn((_, index) => script[index]);
  expect((await exportTo(url)).status).toBe(0);
  expect(requests).toHaveLength(4);
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(990);
  expect(new Set(requests.map(({ body }) => String(body))).size).toBe(1);
});

const PARTIAL = { partialSuccess: { rejectedSpans: '2', errorMessage: 'too old' } };
const PROTOBUF = { 'content-type': 'application/x-protobuf' };

test.each([
  [{ status: 400, body: { message: 'bad \u001b[31mspan' } }, 'answered 400 (bad [31mspan)'],
  [
    { status: 500, headers: PROTOBUF, body: jsonToProtobuf('Status', { message: 'no disk' }) },
    'answered 500 (no disk)',
  ],
  [{ status: 401 }, 'OTEL_EXPORTER_OTLP_HEADERS'],
  [{ status: 307, headers: { location: '/login' } }, 'it points to /login'],
  [{ status: 503, headers: { 'retry-after': new Date(Date.now() + 3_600_000).toUTCString() } }, 'answered 503'],
  [{ body: '<!doctype html><title>Jaeger UI</title>' }, 'is a web page'],
  [{ body: PARTIAL }, 'rejected 2 of the evaluation spans. too old'],
  [{ headers: PROTOBUF, body: jsonToProtobuf('ExportTraceServiceResponse', PARTIAL) }, 'rejected 2'],
])('reply %# is final and exits 3', async (answer, message) => {
  const { url, requests } = await startHttpStandIn(() => answer);
  expect(await exportTo(url)).toMatchObject({ status: 3, stderr: expect.stringContaining(message) });
  expect(requests).toHaveLength(1);
});

test('a partial success that rejects nothing is a warning', async () => {
  const { url } = await startHttpStandIn(() => ({ body: { partialSuccess: { errorMessage: 'this path will move' } } }));
  expect(await exportTo(url)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: .*this path will move/),
  });
});

test('a failed export keeps the reports, hides the password, and is repeated from the folder', async () => {
  const down = await startHttpStandIn();
  await down.close();
  const cwd = scratchFolder(libraryFiles);
  const failed = await otelEval([...SCORE_LIBRARY, '--export', down.url.replace('//', '//me:hunter2@')], { cwd });
  expect(failed).toMatchObject({ status: 3, stderr: expect.stringContaining(`otel-eval export out ${down.url}\n`) });
  expect(failed.stderr).not.toContain('hunter2');

  const { url, requests } = await startHttpStandIn();
  expect((await otelEval(['export', 'out'], { cwd, env: { OTEL_EXPORTER_OTLP_ENDPOINT: url } })).status).toBe(0);
  expect(decodeOtlpJson(String(requests[0].body)).spans).toEqual(carriersIn(cwd));
});

test('a large experiment goes in requests of under 1 MB', async () => {
  const cwd = library();
  const file = join(cwd, 'out/evaluations.otlp.jsonl');
  appendFileSync(file, readFileSync(file, 'utf8').repeat(200));
  const { url, requests } = await startHttpStandIn();
  await exportTo(url, {}, cwd);
  expect(requests.length).toBeGreaterThan(2);
  expect(Math.max(...requests.map(({ body }) => body.length))).toBeLessThan(1_000_000);
  expect(requests.flatMap(({ body }) => decodeOtlpJson(String(body)).spans)).toHaveLength(carriersIn(cwd).length);
});

test.each([
  [['--export', 'localhost:4318'], {}, 'http://localhost:4318'],
  [['--export-logs'], {}, 'need an endpoint'],
  [['--export', 'URL'], { OTEL_EXPORTER_OTLP_HEADERS: 'Bearer hunter2' }, 'Entry 1 of OTEL_EXPORTER_OTLP_HEADERS'],
  [['--export', 'URL'], { OTEL_EXPORTER_OTLP_PROTOCOL: 'thrift' }, 'http/protobuf'],
])('%j with %j exits 2 before anything is scored', async (flags, env, message) => {
  const { url } = await startHttpStandIn();
  const args = [...SCORE_LIBRARY, ...flags.map((flag) => flag.replace('URL', url))];
  const result = await otelEval(args, { cwd: scratchFolder(libraryFiles), env });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toContain('hunter2');
});
