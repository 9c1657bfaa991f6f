import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attributesOf } from '../../evaluator/spans/fields/attributes.js';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { otelEval, readJson, readJsonLines, scratchFolder } from '../support/command.js';
import { startHttpStandIn } from '../support/http-stand-in.js';
import { libraryFiles, libraryTrace, SCORE_LIBRARY } from '../support/library-traces.js';
import { scoredLibrary } from '../support/scored-library.js';

const library = scoredLibrary();
const COPY = 'out/traces-with-scores.otlp.jsonl';

test('log records hold the same results, and name the judged span', async () => {
  const { url, requests } = await startHttpStandIn();
  await otelEval(['export', 'out', url, '--logs'], { cwd: library() });
  const [{ spans }, { logs }] = requests.map(({ body }) => decodeOtlpJson(String(body)));
  expect(requests[1].url.pathname).toBe('/v1/logs');
  expect(logs.length).toBeGreaterThan(10);
  expect(logs).toMatchObject(
    spans.flatMap(({ traceId, parentSpanId, events }) =>
      events.map((event) => ({ traceId, spanId: parentSpanId, event })),
    ),
  );
});

test("metrics hold the summary's figures", async () => {
  const { url, requests } = await startHttpStandIn();
  const cwd = library();
  const correctness = readJson(cwd, 'out/summary.json').metrics.find(({ metric }) => metric === 'correctness');
  await otelEval(['export', 'out', url, '--metrics', '--no-spans'], { cwd });
  expect(requests.map((request) => request.url.pathname)).toEqual(['/v1/metrics']);
  const points = JSON.parse(String(requests[0].body)).resourceMetrics[0].scopeMetrics[0].metrics.flatMap(
    ({ name, gauge }) =>
      gauge.dataPoints.map((point) =>
        [name, ...Object.values(attributesOf(point.attributes)), point.asDouble].join(' | '),
      ),
  );
  expect(points).toEqual(
    expect.arrayContaining([
      'otel_eval.pass_rate | 0.5',
      'otel_eval.runs | fail | 1',
      `otel_eval.score.mean | correctness | builtin | ${correctness.mean}`,
      'otel_eval.score.results | correctness | builtin | pass | 1',
      'otel_eval.root_causes | look up | retrieval | not-retrieved | 1',
    ]),
  );
});

test('a form that fails does not stop the others, and only it is to be repeated', async () => {
  const { url, requests } = await startHttpStandIn((request) => ({
    status: request.url.pathname === '/v1/logs' ? 404 : 200,
  }));
  const { status, stderr } = await otelEval(['export', 'out', url, '--logs', '--metrics'], { cwd: library() });
  expect([status, requests.length]).toEqual([3, 3]);
  expect(stderr).toContain(`otel-eval export out ${url} --logs --no-spans`);
});

test('the copy has the scores on the original spans, and copying the copy adds nothing', async () => {
  const cwd = scratchFolder(libraryFiles);
  expect((await otelEval([...SCORE_LIBRARY, '--export-copy'], { cwd })).status).toBe(0);
  const spans = readJsonLines(cwd, COPY).flatMap((line) => decodeOtlpJson(line).spans);
  const originals = [...libraryTrace(1), ...libraryTrace(2, { fails: true })];
  expect(spans).toMatchObject(originals.map(({ events: _events, ...span }) => span));
  expect(spans[3].attributes).toMatchObject({ 'otel_eval.status': 'fail', 'otel_eval.root_cause.step': 'look up' });
  expect(spans[3].events.map(({ attributes }) => attributes['gen_ai.evaluation.name'])).toContain('correctness');

  const first = readFileSync(join(cwd, COPY), 'utf8');
  expect((await otelEval(['export', 'out', '--copy', COPY, 'out/evaluations.otlp.jsonl'], { cwd })).status).toBe(0);
  expect(readFileSync(join(cwd, COPY), 'utf8')).toBe(first);
  await otelEval(['score', COPY, '--dataset', 'cases.jsonl', '--out', 'again'], { cwd });
  expect(readJsonLines(cwd, 'again/results.jsonl')).toEqual(readJsonLines(cwd, 'out/results.jsonl'));
});

test('a copy of standard input is refused before scoring', async () => {
  const result = await otelEval(['score', '-', '--export-copy'], {
    cwd: scratchFolder(),
    input: libraryFiles['traces.jsonl'],
  });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('Save it to a file') });
});
