import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SpanKind, trace } from '@opentelemetry/api';
import { SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { expect, test } from 'vitest';
import { OtlpFileExporter, step } from '../../instrumentation/index.js';
import { scratchFolder, startProgram } from '../support/command.js';
import { appFolder, recordSpans, spansInFile } from '../support/tracing.js';

const exportingTo = (path: string) => recordSpans({}, [new SimpleSpanProcessor(new OtlpFileExporter(path))]);

test('a span is written as the OTLP specification says', () => {
  const path = join(scratchFolder(), 'new/traces.jsonl');
  exportingTo(path);
  const link = { traceId: 'a'.repeat(32), spanId: 'b'.repeat(16), traceFlags: 1 };
  const attributes = { whole: 3, part: 0.5, huge: 1e30, none: Number.NaN, yes: true, list: ['a'], torn: '\ud83d' };
  trace
    .getTracer('other')
    .startSpan('work', { kind: SpanKind.CLIENT, attributes, links: [{ context: link }], startTime: [1700000000, 5] })
    .addEvent('note', {}, [1700000000, 6])
    .setStatus({ code: 2, message: 'failed' })
    .end([1700000001, 7]);
  expect(spansInFile(path)).toMatchObject([
    {
      traceId: expect.stringMatching(/^[0-9a-f]{32}$/),
      kind: 3,
      startTimeUnixNano: '1700000000000000005',
      endTimeUnixNano: '1700000001000000007',
      attributes: [
        { key: 'whole', value: { intValue: '3' } },
        { key: 'part', value: { doubleValue: 0.5 } },
        { key: 'huge', value: { doubleValue: 1e30 } },
        { key: 'none', value: { doubleValue: 'NaN' } },
        { key: 'yes', value: { boolValue: true } },
        { key: 'list', value: { arrayValue: { values: [{ stringValue: 'a' }] } } },
        { key: 'torn', value: { stringValue: '\ufffd' } },
      ],
      events: [{ name: 'note', timeUnixNano: '1700000000000000006' }],
      links: [{ traceId: link.traceId, spanId: link.spanId }],
      status: { code: 2, message: 'failed' },
    },
  ]);
});

test('half a line left by a crash does not spoil the next', () => {
  const path = join(scratchFolder({ 'traces.jsonl': '{"resourceSp' }), 'traces.jsonl');
  exportingTo(path);
  step('work', () => {})();
  expect(JSON.parse(readFileSync(path, 'utf8').split('\n')[1])).toHaveProperty('resourceSpans');
});

test.runIf(existsSync('/dev/full'))('a full disk fails the export and not the app', () => {
  const spans = exportingTo('/dev/full');
  expect(step('work', () => 1)()).toBe(1);
  const results = [];
  new OtlpFileExporter('/dev/full').export(spans, (result) => results.push(result));
  expect(results).toMatchObject([{ code: 1, error: { message: expect.stringContaining('ENOSPC') } }]);
});

test('several processes append long lines to one file without tearing them', async () => {
  const cwd = appFolder({
    'app.mjs': `
      import { existsSync, writeFileSync } from 'node:fs';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { startTracing, step } from 'otel-eval/instrumentation';
      const tracing = startTracing({ file: 'traces.jsonl' });
      writeFileSync(process.argv[2], '');
      for (let tries = 0; tries < 6000 && !['a', 'b', 'c'].every(existsSync); tries++) await sleep(5);
      for (let line = 0; line < 60; line++) {
        step('work', () => 'x'.repeat(100_000))();
        await tracing.flush();
      }`,
  });
  await Promise.all(['a', 'b', 'c'].map((name) => startProgram(process.execPath, ['app.mjs', name], { cwd }).finished));
  expect(new Set(spansInFile(cwd, 'traces.jsonl').map(({ spanId }) => spanId)).size).toBe(180);
});
