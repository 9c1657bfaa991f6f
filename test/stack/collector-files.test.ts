import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { postOtlp, startCollect } from '../support/collecting.js';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { libraryFiles } from '../support/library-traces.js';
import { scoredLibrary } from '../support/scored-library.js';
import { collectorBinary, otlpReceiver, shippedConfiguration, startCollector } from '../support/stack-servers.js';

beforeAll(async () => void (await collectorBinary()));
const library = scoredLibrary();

function pipelineTo(exporters: Record<string, object>, signals = ['traces']) {
  const pipelines = Object.fromEntries(
    signals.map((signal) => [signal, { receivers: ['otlp'], exporters: Object.keys(exporters) }]),
  );
  return { receivers: otlpReceiver, exporters, service: { pipelines } };
}

async function sendLibrary(url: string) {
  for (const line of libraryFiles['traces.jsonl'].trim().split('\n'))
    expect((await postOtlp(url, line)).status).toBe(200);
}

async function expectSameResults(cwd: string, source: string) {
  const out = scratchFolder();
  const scoring = await otelEval(['score', source, '--dataset', 'cases.jsonl', '--out', out], { cwd });
  expect(scoring, source).toMatchObject({ status: 0, stderr: expect.not.stringContaining('warning') });
  expect(readJsonLines(out, 'results.jsonl'), source).toEqual(readJsonLines(cwd, 'out/results.jsonl'));
}

test("the Collector's JSON, protobuf and zstd files all score as the spans that it was sent", async () => {
  const cwd = library();
  const forms = {
    json: { format: 'json' },
    proto: { format: 'proto' },
    'json-zstd': { format: 'json', compression: 'zstd' },
    'proto-zstd': { format: 'proto', compression: 'zstd' },
  };
  const exporters = Object.fromEntries(
    Object.entries(forms).map(([path, form]) => [`file/${path}`, { path, ...form }]),
  );
  const collector = await startCollector(cwd, [pipelineTo(exporters)]);
  await sendLibrary(collector.otlpUrl);
  await collector.stop();
  const contents = Object.keys(forms).map((file) => readFileSync(join(cwd, file), 'latin1'));
  expect(new Set(contents).size).toBe(4);
  for (const file of Object.keys(forms)) await expectSameResults(cwd, file);
});

test("the added lines write a file across a restart, and leave a Collector's own pipeline working", async () => {
  const cwd = library();
  const backend = await startCollect();
  const configurations = [
    pipelineTo({ otlp_http: { endpoint: backend.url } }),
    shippedConfiguration('add-to-your-collector.yaml'),
  ];
  const first = await startCollector(cwd, configurations);
  await sendLibrary(first.otlpUrl);
  await vi.waitFor(() => expect(backend.spans()).toHaveLength(6), { timeout: 30_000 });
  await first.stop();
  await (await startCollector(cwd, configurations)).stop();
  await expectSameResults(cwd, 'otel-eval-traces');
  await expectSameResults(cwd, backend.file);
});

test('the Collector reads the same spans, log records and metrics from our JSON and our protobuf', async () => {
  const cwd = library();
  const collector = await startCollector(cwd, [
    pipelineTo({ file: { path: 'exported.jsonl' } }, ['traces', 'logs', 'metrics']),
  ]);
  for (const protocol of ['http/json', 'http/protobuf']) {
    const env = { OTEL_EXPORTER_OTLP_PROTOCOL: protocol };
    expect(await otelEval(['export', 'out', collector.otlpUrl, '--logs', '--metrics'], { cwd, env })).toMatchObject({
      status: 0,
    });
  }
  await collector.stop();
  const lines = readJsonLines(cwd, 'exported.jsonl');
  expect(lines.slice(3)).toEqual(lines.slice(0, 3));
  expect(lines[1].resourceLogs[0].scopeLogs[0].logRecords[0].eventName).toBe('gen_ai.evaluation.result');
  expect(lines[2].resourceMetrics[0].scopeMetrics[0].metrics[0]).toMatchObject({
    name: 'otel_eval.pass_rate',
    gauge: { dataPoints: [{ asDouble: 0.5 }] },
  });
});
