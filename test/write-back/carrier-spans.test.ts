import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluationsReport } from '../../evaluator/reports/write-back/evaluations-report.js';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import { otelEval, readJsonLines } from '../support/command.js';
import { libraryTrace } from '../support/library-traces.js';
import { aRun } from '../support/runs.js';
import { scoredLibrary } from '../support/scored-library.js';

const library = scoredLibrary();
const carriersIn = (folder: string) =>
  readJsonLines(folder, 'out/evaluations.otlp.jsonl').flatMap((line) => decodeOtlpJson(line).spans);

const SCORE = {
  metric: 'correctness',
  status: 'scored',
  value: 1,
  passed: true,
  explanation: 'All there.',
  judge: 'builtin',
};

function lineFor(scores: object[], run = aRun()) {
  const result = { runId: run.runId, sessionId: run.sessionId, status: 'pass', scores, steps: [], rootCause: null };
  return evaluationsReport().add(result, run);
}

test('every score is an event on a new span inside the judged one, and linked to it', () => {
  const folder = library();
  const originals = new Map([1, 2].flatMap((number) => libraryTrace(number)).map((span) => [span.spanId, span]));
  const carriers = carriersIn(folder);
  for (const carrier of carriers) {
    const { traceId, spanId, startNs, endNs } = originals.get(carrier.parentSpanId);
    expect(originals.has(carrier.spanId)).toBe(false);
    expect(carrier).toMatchObject({
      traceId,
      links: [{ traceId, spanId }],
      attributes: { 'otel_eval.evaluation': true },
    });
    for (const time of [carrier.startNs, carrier.endNs, ...carrier.events.map((event) => event.timeNs)]) {
      expect(time / 1000n > startNs / 1000n && time + 1000n <= endNs).toBe(true);
    }
  }
  const sent = carriers.flatMap(({ parentSpanId, events }) =>
    events.map(({ name, attributes }) => [
      parentSpanId,
      name,
      attributes['gen_ai.evaluation.name'],
      attributes['gen_ai.evaluation.score.value'],
    ]),
  );
  const scored = readJsonLines(folder, 'out/results.jsonl').flatMap((run) =>
    [{ spanId: run.steps[0].spanId, scores: run.scores }, ...run.steps].flatMap(({ spanId, scores }) =>
      scores
        .filter(({ status }) => status === 'scored')
        .map(({ metric, value }) => [spanId, 'gen_ai.evaluation.result', metric, value]),
    ),
  );
  expect(scored.length).toBeGreaterThan(10);
  expect(sent.sort()).toEqual(scored.sort());
});

test('status and root cause are attributes, and the culprit is marked', () => {
  const named = Object.fromEntries(carriersIn(library()).map((span) => [span.name, span]));
  expect(named['evaluation: fail'].attributes).toMatchObject({
    'otel_eval.status': 'fail',
    'otel_eval.failed.correctness': true,
    'otel_eval.root_cause.step': 'look up',
    'otel_eval.run.service': 'library',
    'session.id': 'visit-2',
  });
  expect(named['evaluation: fail'].events[0].attributes['gen_ai.response.id']).toBe('reply-2');
  expect(named['evaluation: root cause'].parentSpanId).toBe(libraryTrace(2)[1].spanId);
});

test('scoring again, with the carriers among the input, writes the same bytes', async () => {
  const cwd = library();
  await otelEval(
    ['score', 'out/evaluations.otlp.jsonl', 'traces.jsonl', '--dataset', 'cases.jsonl', '--out', 'again'],
    { cwd },
  );
  const [first, second] = ['out', 'again'].map((out) => readFileSync(join(cwd, out, 'evaluations.otlp.jsonl'), 'utf8'));
  expect(second).toBe(first);
});

test('a changed result gets a new span id', () => {
  const changes = [{}, { value: 0.5 }, { explanation: 'Mostly there.' }, { judge: 'openai:x' }];
  const ids = changes.map((change) => decodeOtlpJson(lineFor([{ ...SCORE, ...change }])).spans[0].spanId);
  expect(new Set(ids).size).toBe(changes.length);
});

test('a whole score is a double, a failed judgement has no value, and a skipped one no event', () => {
  const unscored = { value: null, passed: null, explanation: 'No reply.' };
  const line = lineFor([
    SCORE,
    { ...unscored, metric: 'safety', status: 'error', judge: 'openai:x' },
    { ...unscored, metric: 'faithfulness', status: 'skipped', judge: 'builtin' },
  ]);
  expect(line).toContain('{"key":"gen_ai.evaluation.score.value","value":{"doubleValue":1}}');
  expect(line).not.toContain('faithfulness');
  expect(decodeOtlpJson(line).spans[0].events[1].attributes).toEqual({
    'gen_ai.evaluation.name': 'safety',
    'gen_ai.evaluation.explanation': 'No reply.',
    'error.type': 'evaluation_failed',
    'otel_eval.judge': 'openai:x',
  });
});

test('a long explanation is cut without leaving half a character', () => {
  const [event] = decodeOtlpJson(lineFor([{ ...SCORE, explanation: '😀'.repeat(5000) }])).spans[0].events;
  const explanation = String(event.attributes['gen_ai.evaluation.explanation']);
  expect([explanation.length, explanation.isWellFormed()]).toEqual([1000, true]);
});

test('under a span with no duration, the carrier has none either', () => {
  const { root } = aRun();
  const [carrier] = decodeOtlpJson(lineFor([SCORE], aRun({ root: { ...root, endNs: root.startNs } }))).spans;
  expect([carrier.startNs, carrier.endNs]).toEqual([root.startNs, root.startNs]);
});
