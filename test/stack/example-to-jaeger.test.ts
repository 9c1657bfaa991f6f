import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { postOtlp } from '../support/collecting.js';
import { otelEval, readJsonLines, repository, scratchFolder, startProgram } from '../support/command.js';
import { libraryTrace, otlpLine } from '../support/library-traces.js';
import {
  collectorBinary,
  jaegerBinary,
  shippedConfiguration,
  startCollector,
  startJaeger,
} from '../support/stack-servers.js';

const example = join(repository, 'examples/hr-assistant');
const PATIENCE = { timeout: 60_000, interval: 250 };

beforeAll(() => Promise.all([jaegerBinary(), collectorBinary()]).then(() => {}));

const fieldsOf = (list) => Object.fromEntries(list.map(({ key, value }) => [key, value]));
const isCarrier = (span) => fieldsOf(span.tags)['otel_eval.evaluation'] === true;
const extentOf = ({ spans }) => [
  Math.min(...spans.map((span) => span.startTime)),
  Math.max(...spans.map((span) => span.startTime + span.duration)),
];

test('the example goes through the Collector to Jaeger, and its scores come back onto its traces', async () => {
  const cwd = scratchFolder();
  const jaeger = await startJaeger();
  const collector = await startCollector(cwd, [shippedConfiguration('collector.yaml')], {
    JAEGER_OTLP_URL: jaeger.otlpUrl,
  });
  /** A trace as Jaeger's page gets it: adjusted, and with its warnings. */
  const shown = async (traceId: string) =>
    (await (await fetch(`${jaeger.url}/api/traces/${traceId}`)).json()).data?.[0];
  async function score(source: string, out: string, ...flags: string[]) {
    const args = ['score', source, '--dataset', join(example, 'questions.jsonl'), '--out', out, ...flags];
    expect(await otelEval(args, { cwd })).toMatchObject({ status: 0 });
    return readJsonLines(cwd, out, 'results.jsonl').sort((a, b) => a.runId.localeCompare(b.runId));
  }

  const app = ['--import', 'tsx', join(example, 'ask-all.ts'), 'four-step'];
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.otlpUrl };
  expect(await startProgram(process.execPath, app, { cwd: repository, env }).finished).toMatchObject({ status: 0 });

  const questions = readJsonLines(example, 'questions.jsonl').length;
  const runs = await vi.waitFor(async () => {
    const fromFile = await score('traces', 'from-file');
    expect(fromFile).toHaveLength(questions);
    expect(await score(jaeger.url, 'from-jaeger', '--service', 'hr-assistant', '--since', '1h')).toEqual(fromFile);
    return fromFile;
  }, PATIENCE);
  const before = await Promise.all(runs.map((run) => shown(run.traceIds[0])));

  // Twice, and from both sources. The first export also lands in the file that the last scoring reads.
  await score('traces', 'first', '--export', collector.otlpUrl);
  await score(jaeger.url, 'second', '--export', collector.otlpUrl);
  // The pipeline keeps its order, so once a later trace is there, both exports are.
  const [last] = libraryTrace(1, { startMs: Date.now() });
  await postOtlp(collector.otlpUrl, otlpLine([last]));
  await vi.waitUntil(() => shown(last.traceId), PATIENCE);

  for (const [index, run] of runs.entries()) {
    const trace = await shown(run.traceIds[0]);
    const ids = trace.spans.map((span) => span.spanID);
    expect(new Set(ids).size).toBe(ids.length);
    expect(trace.spans.filter((span) => !isCarrier(span))).toHaveLength(before[index].spans.length);
    expect([trace, ...trace.spans].flatMap(({ warnings }) => warnings ?? [])).toEqual([]);
    expect(extentOf(trace)).toEqual(extentOf(before[index]));

    const root = trace.spans.find((span) => span.references.length === 0);
    const events = trace.spans.filter(isCarrier).flatMap((span) => {
      const parent = span.references.find(({ refType }) => refType === 'CHILD_OF').spanID;
      return span.logs
        .map(({ fields }) => fieldsOf(fields))
        .map((event) => [parent, event.event, event['gen_ai.evaluation.name'], event['gen_ai.evaluation.score.value']]);
    });
    const scores = [{ spanId: root.spanID, scores: run.scores }, ...run.steps].flatMap(({ spanId, scores }) =>
      scores
        .filter(({ status }) => status === 'scored')
        .map(({ metric, value }) => [spanId, 'gen_ai.evaluation.result', metric, value]),
    );
    expect(scores).not.toEqual([]);
    expect(events.sort()).toEqual(scores.sort());
  }

  async function search(tags: Record<string, string>) {
    const query = new URLSearchParams({ service: 'otel-eval', tags: JSON.stringify(tags), limit: '100' });
    const { data } = await (await fetch(`${jaeger.url}/api/traces?${query}`)).json();
    return data.map(({ traceID }) => traceID.padStart(32, '0')).sort();
  }
  const tracesOf = (some) => some.map((run) => run.traceIds[0]).sort();
  const failed = runs.filter(({ status }) => status === 'fail');
  const blamed = failed.find(({ rootCause }) => rootCause).rootCause.step;
  expect(failed.length).toBeLessThan(runs.length);
  expect(await search({ 'otel_eval.status': 'fail' })).toEqual(tracesOf(failed));
  expect(await search({ 'otel_eval.root_cause.step': blamed })).toEqual(
    tracesOf(failed.filter(({ rootCause }) => rootCause?.step === blamed)),
  );

  await collector.stop();
  expect((await score('traces', 'with-carriers')).filter((run) => run.traceIds[0] !== last.traceId)).toEqual(runs);
});
