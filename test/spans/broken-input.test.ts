import { constants, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../evaluator/errors/input-error.js';
import { otelEval, scratchFolder } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';
import {
  aSpan,
  jaegerTrace,
  lengthPrefixed,
  namesIn,
  pythonConsole,
  pythonSpan,
  readContent,
  sdkJson,
  sdkProtobuf,
  zstdFrame,
} from '../support/trace-files.js';

const line = (number: number) => `${sdkJson([aSpan(number)])}\n`;
const message = (number: number) => sdkProtobuf([aSpan(number)]);

test('wherever a line is cut, it alone is skipped', async () => {
  const whole = line(2).trim();
  for (let length = 1; length < whole.length; length += 3) {
    const cut = whole.slice(0, length);
    const read = await readContent(`${cut}\n${line(1)}${cut}\n${line(3)}${line(4)}${cut}`);
    expect(namesIn(read), cut).toEqual(['step 1', 'step 3', 'step 4']);
    expect(
      read.skipped.map((skip) => skip.split(': ')[0]),
      cut,
    ).toEqual(['file:1', 'file:3', 'file:6']);
  }
});

test('a writer that starts again in the middle of a line loses only what it had not finished', async () => {
  const read = await readContent(line(1).slice(0, 150) + line(2) + line(3));
  expect(namesIn(read)).toEqual(['step 2', 'step 3']);
  expect(read.skipped).toEqual(['file:1: the JSON is cut off']);
});

test('each kind of bad line has its reason', async () => {
  const noId = sdkJson([aSpan(8, { spanId: '' }), aSpan(2)]);
  const bad = ['Server started', '{"level":"info"}', '{"resourceSpans":7}', noId, '{"a":1 "b"}', '{}'];
  const read = await readContent(`${line(1)}${bad.join('\n')}\n${line(3)}`);
  expect(namesIn(read)).toEqual(['step 1', 'step 2', 'step 3']);
  expect(read.skipped).toEqual([
    'file:2: it is not JSON',
    'file:3: it is JSON, but not a span or a trace',
    'file:4: its resourceSpans is not a list',
    'file:5: a span has no trace id or no span id',
    'file:6: it is not valid JSON',
  ]);
});

test('a broken span of many lines is one warning, and later lines keep their numbers', async () => {
  const broken = pythonConsole([aSpan(2)])
    .split('\n')
    .slice(0, 9)
    .join('\n');
  const before = `${pythonConsole([aSpan(1)])}${broken}\n${pythonConsole([aSpan(3)])}`;
  const read = await readContent(`${before}Goodbye\n`);
  expect(namesIn(read)).toEqual(['step 1', 'step 3']);
  expect(read.skipped).toEqual([
    expect.stringContaining(`file:${pythonConsole([aSpan(1)]).split('\n').length}: it is not valid JSON`),
    `file:${before.split('\n').length}: it is not JSON`,
  ]);
});

const unfinishedGzip = (text: string) => gzipSync(text, { finishFlush: constants.Z_SYNC_FLUSH });

test.each([
  [unfinishedGzip(line(1) + line(2).slice(0, 90)), 'file:2: the gzip data is cut off'],
  [unfinishedGzip(line(1)), 'file: the gzip data is cut off'],
  [Buffer.concat([zstdFrame(line(1)), zstdFrame(line(2)).subarray(0, 50)]), 'file: the zstd data is cut off'],
  [
    Buffer.concat([message(1), message(2).subarray(0, 50)]),
    `file, byte ${message(1).length}: the protobuf data is cut off`,
  ],
  [lengthPrefixed([message(1), message(2)]).subarray(0, -5), 'file, message 2: the message is cut off'],
  [lengthPrefixed([zstdFrame(line(2)).subarray(0, -5), message(1)]), 'file, message 1: the zstd data is cut off'],
])('a packed file that is still being written gives what it has (%#)', async (content, skip) => {
  expect(await readContent(content)).toMatchObject({ spans: [{ name: 'step 1' }], skipped: [skip] });
});

test.each([
  ['', 'nothing: it is empty'],
  [' \n\n', 'nothing: it is empty'],
  ['{"resourceSpans":[]}', 'OTLP data with no spans in it'],
  ['{"data":[],"total":0}', 'an export with no spans in it'],
  ['# Notes\n\nSee the wiki.\n', 'text that is not JSON'],
  ['question,reference\nWhen?,Now\n', 'what looks like a dataset, which goes after --dataset'],
  ['{"question":"When?"}\n', 'what looks like a dataset'],
  [
    'name,context.span_id,context.trace_id,attributes.question\nask,e1,5c,When?\n',
    'a table of spans. Save it as JSON lines',
  ],
  ['{"name":"bot","version":"1"}', 'JSON with the keys "name", "version"'],
  ['{"runId":"a","scores":[]}', 'results of otel-eval'],
  ['<!doctype html><title>Sign in</title>', 'HTML or XML'],
  ['{\n "a": 1,\n "b": 2,\n}', 'nothing that can be read (line 1: it is not valid JSON (see line 4))'],
  [Buffer.from('{"a":"\x95\x5cq"}', 'latin1'), 'nothing that can be read (line 1: it is not valid JSON and not UTF-8'],
  ['PK\x03\x04\0\0', 'a zip archive'],
  [line(1).slice(0, 99), 'nothing that can be read (line 1: the JSON is cut off)'],
])('a file with no spans says what it holds and what is read: %j', async (content, holds) => {
  const error = await readContent(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`it holds ${holds}`);
  expect(error.message).toContain('otel-eval reads OTLP');
});

const onlyInputErrors = (content: unknown) =>
  readContent(content).then(
    ({ spans }) => {
      for (const span of spans) expect(`${span.traceId} ${span.spanId}`).toMatch(/^[0-9a-f]{32} [0-9a-f]{16}$/);
    },
    (error) => expect(error).toBeInstanceOf(InputError),
  );

test('no damage to a file throws anything but an InputError', async () => {
  const sound = [
    Buffer.from(line(1) + line(2)),
    gzipSync(line(1)),
    lengthPrefixed([zstdFrame(message(1))]),
    message(1),
  ];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...sound), fc.nat(), fc.nat(255), async (bytes, at, byte) => {
      await onlyInputErrors(bytes.with(at % bytes.length, byte));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('no field of the wrong type throws anything but an InputError', async () => {
  const span = aSpan(1, { attributes: { a: 1 }, events: [{ name: 'e', timeNs: 1n, attributes: {} }] });
  const observation = { id: 'a', type: 'SPAN', name: 'n', startTime: 1, input: 'i', metadata: { attributes: {} } };
  const records = [
    JSON.parse(sdkJson([span])),
    jaegerTrace([span]),
    pythonSpan(span),
    { trace: { id: 't', timestamp: 1, input: 'q' }, observations: [observation] },
    { s: [{ name: 'n', start_time: 1, end_time: 2, status: 'error', outputs: { error: 'E' } }] },
  ];
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom({ toString: 1, valueOf: 1 }, [null], 1e308));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...records), fc.nat(60), odd, async (record, place, replacement) => {
      let seen = 0;
      await onlyInputErrors(JSON.stringify(record, (_, value) => (seen++ === place ? replacement : value)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the command scores the rest, names the broken line and counts it', async () => {
  const input = `${threeRunFiles()['traces.jsonl']}{"resourceSpans":[{"sco`;
  const { status, stdout, stderr } = await otelEval(['score', '-', '--json'], { cwd: scratchFolder(), input });
  expect(stderr).toContain('standard input:2');
  expect(JSON.parse(stdout)).toMatchObject({ runs: 3, input: { skippedRecords: 1 } });
  expect(status).toBe(0);
});

test('the command refuses a file with no spans without a stack trace', async () => {
  const { status, stderr } = await otelEval(['score', 'notes.txt'], { cwd: scratchFolder({ 'notes.txt': 'Hello' }) });
  expect(stderr).toContain('No spans in notes.txt: it holds text that is not JSON.');
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});
