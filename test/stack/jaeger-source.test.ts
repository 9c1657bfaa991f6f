import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { jaegerSource } from '../../evaluator/spans/sources/jaeger-source.js';
import { postOtlp, readWhole } from '../support/collecting.js';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { libraryFiles, libraryTrace, otlpLine, SCORE_LIBRARY } from '../support/library-traces.js';
import { jaegerBinary, startJaeger } from '../support/stack-servers.js';

beforeAll(async () => void (await jaegerBinary()));

test('every trace is read from Jaeger, however many, and a session or a trace can be picked', async () => {
  const { url, otlpUrl } = await startJaeger();
  const start = Date.now() - 600_000;
  // The last 250 start together, which no narrowing of the window can part.
  const traces = Array.from({ length: 900 }, (_, index) =>
    libraryTrace(index + 1, { startMs: start + Math.min(index, 650) * 200 }),
  );
  await postOtlp(otlpUrl, otlpLine(traces.flat()));
  const cwd = scratchFolder();
  async function sessionsFrom(source: string, ...flags: string[]) {
    expect(await otelEval(['score', source, '--out', 'out', ...flags], { cwd })).toMatchObject({ status: 0 });
    return readJsonLines(cwd, 'out/results.jsonl').map(({ sessionId }) => sessionId);
  }
  await vi.waitUntil(async () => (await fetch(`${url}/api/v3/traces/${traces[899][0].traceId}`)).ok, {
    timeout: 60_000,
  });

  const { spans } = await readWhole(jaegerSource({ url }));
  expect(spans.sort((a, b) => a.spanId.localeCompare(b.spanId))).toEqual(traces.flat());
  expect(await sessionsFrom(url, '--session', 'visit-7', '--since', '2h')).toEqual(['visit-7']);
  expect(await sessionsFrom(`${url}/trace/${traces[8][0].traceId}`)).toEqual(['visit-9']);
  expect(await otelEval(['score', url, '--since', '1m'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Jaeger has no traces'),
  });
  expect(await otelEval(['score', otlpUrl], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is not Jaeger's query API"),
  });
});

test("Jaeger converts the copy with scores for its page's upload, and its page is no place to export to", async () => {
  const { url } = await startJaeger();
  const cwd = scratchFolder(libraryFiles);
  expect((await otelEval([...SCORE_LIBRARY, '--export-copy', '--export', url], { cwd })).status).toBe(3);
  const lines = readFileSync(join(cwd, 'out/traces-with-scores.otlp.jsonl'), 'utf8').trim().split('\n');
  // The page merges the lines into one request in the same way.
  const body = JSON.stringify({ resourceSpans: lines.flatMap((line) => JSON.parse(line).resourceSpans) });
  const { data } = await (await fetch(`${url}/api/transform`, { method: 'POST', body })).json();
  const spans = data.flatMap((trace) => trace.spans);
  expect(spans).toHaveLength(6);
  for (const root of spans.filter((span) => span.operationName === 'help desk')) {
    expect(root.logs[0].fields).toContainEqual({ key: 'event', type: 'string', value: 'gen_ai.evaluation.result' });
  }
});
