import { join } from 'node:path';
import { expect, test } from 'vitest';
import { score } from '../../evaluator/index.js';
import { scratchFolder } from '../support/command.js';
import { LIBRARY, otlpLine, ragTrace } from '../support/rag-traces.js';
import { serve } from './harness.js';

function scoreFailures(count: number) {
  const answer = 'A very long answer. '.repeat(500);
  const spans = Array.from({ length: count }, (_, n) =>
    ragTrace({ trace: `t${n}`, question: `Q${n}?`, kept: [LIBRARY.hours], answer }),
  );
  const sources = join(scratchFolder({ 'traces.jsonl': otlpLine(spans.flat()) }), 'traces.jsonl');
  return score({ sources, judge: { name: 'openai:judge', cache: false } });
}

test('it is written from the figures and a bounded sample, about steps that exist', async () => {
  const { requests } = await serve(({ fitting }) => {
    if (fitting.coherence) fitting.coherence.score = 1;
    if (fitting.steps) fitting.steps = ['write', 'invented'].map((step) => ({ step, text: 'It rambles.' }));
  });
  const { summary } = await scoreFailures(20);
  const { material, messages } = requests.at(-1);
  expect(JSON.parse(material.figures)).toMatchObject({ runs: 20, statuses: { fail: 20 } });
  expect(JSON.parse(material.failure_1).failed).toContainEqual(expect.objectContaining({ metric: 'coherence' }));
  expect(messages[0].text.length).toBeLessThan(25_000);
  expect(summary.analysis).toMatchObject({ author: 'openai:judge', steps: [{ step: 'write', text: 'It rambles.' }] });
});

test('where the judge fails at it, the one from the figures stands in and says so', async () => {
  await serve(({ material }) => (material.figures ? { text: 'All is well.' } : undefined));
  const { summary } = await scoreFailures(1);
  expect(summary.analysis.author).toBe('builtin');
  expect(summary.incomplete).toEqual([expect.stringContaining('analysis failed')]);
});

test('one with nothing to list is kept', async () => {
  await serve(({ material }) => (material.figures ? { json: { summary: 'Sound.', findings: null } } : undefined));
  const { summary } = await scoreFailures(1);
  expect(summary.analysis).toMatchObject({ author: 'openai:judge', findings: [], steps: [], recommendations: [] });
});
