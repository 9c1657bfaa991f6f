import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineMetric, InputError, score } from 'otel-eval';
import { expect, test } from 'vitest';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { CASES, LIBRARY, messages, otlpLine, otlpSpan, ragTrace, threeRunFiles } from '../support/rag-traces.js';

const scoreSpans = (spans, options = {}) =>
  score({ sources: join(scratchFolder({ 't.jsonl': otlpLine(spans) }), 't.jsonl'), ...options });

const rightAnswer = ragTrace({ trace: 'a', question: CASES.hours.question, kept: [LIBRARY.hours] });

test('gives the results that the command writes, and writes nothing', async () => {
  const cwd = scratchFolder(threeRunFiles());
  const { results, summary } = await score({ sources: join(cwd, 'traces.jsonl'), dataset: Object.values(CASES) });
  expect(readdirSync(cwd).sort()).toEqual(['cases.jsonl', 'traces.jsonl']);
  await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--out', 'out'], { cwd });
  expect(results).toEqual(readJsonLines(cwd, 'out/results.jsonl'));
  expect(summary.statuses).toEqual({ pass: 2, fail: 1, error: 0, unscored: 0 });
});

test('rejects with an InputError for a mistake', async () => {
  await expect(score({ sources: join(scratchFolder(), 'missing.jsonl') })).rejects.toBeInstanceOf(InputError);
});

test('a right answer passes on its reference, unless a threshold makes another metric decide too', async () => {
  const fromMemory = ragTrace({
    trace: 'a',
    question: CASES.hours.question,
    kept: [LIBRARY.rooms],
    answer: CASES.hours.reference,
  });
  const dataset = [CASES.hours];
  expect((await scoreSpans(fromMemory, { dataset })).results[0]).toMatchObject({ status: 'pass', rootCause: null });
  expect((await scoreSpans(fromMemory, { dataset, thresholds: { faithfulness: 0.5 } })).results[0].status).toBe('fail');
  expect((await scoreSpans(fromMemory)).results[0].status).toBe('fail');
});

test('a run with nothing to hold its answer against is unscored, and says what to add', async () => {
  const attributes = {
    'gen_ai.operation.name': 'chat',
    'gen_ai.input.messages': messages('user', 'Hello?'),
    'gen_ai.output.messages': messages('assistant', 'Good morning.'),
  };
  const { results, summary } = await scoreSpans([otlpSpan({ trace: 'a', name: 'chat', attributes })]);
  expect(results[0]).toMatchObject({ status: 'unscored', note: expect.stringContaining('--dataset') });
  expect(summary.passRate).toBeNull();
});

test('a metric that fails gives an error score: no number, no pass, and an incomplete experiment', async () => {
  const broken = defineMetric({
    name: 'broken',
    measure() {
      throw new Error('out of order');
    },
  });
  const { results, summary } = await scoreSpans(rightAnswer, { dataset: [CASES.hours], metrics: [broken] });
  expect(results[0].status).toBe('error');
  expect(results[0].scores.at(-1)).toMatchObject({ status: 'error', value: null, passed: null });
  expect(summary.metrics.at(-1)).toMatchObject({ metric: 'broken', errors: 1, mean: null });
  expect(summary.passRate).toBeNull();
  expect(summary.incomplete).toEqual([expect.stringContaining('out of order')]);
});

test('a sample is the same each time, and a larger one holds a smaller one', async () => {
  const spans = Array.from({ length: 60 }, (_, n) =>
    ragTrace({ trace: `t${n}`, session: `s${n}`, question: CASES.hours.question, kept: [LIBRARY.hours] }),
  ).flat();
  const sampled = async (input, sample) => (await scoreSpans(input, { sample })).results.map((run) => run.sessionId);
  const small = await sampled(spans, 0.25);
  expect(small.length).toBeGreaterThan(5);
  expect(small.length).toBeLessThan(25);
  expect(await sampled(spans.toReversed(), 0.25)).toEqual(small);
  expect(await sampled(spans, 0.6)).toEqual(expect.arrayContaining(small));
});
