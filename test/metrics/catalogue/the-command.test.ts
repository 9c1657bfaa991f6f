import { expect, test } from 'vitest';
import { serve } from '../../judges/harness.js';
import { otelEval, readJsonLines, scratchFolder } from '../../support/command.js';
import { CASES, jsonLines, LIBRARY, threeRunFiles } from '../../support/rag-traces.js';

const files = () => ({
  ...threeRunFiles(),
  'cases.jsonl': jsonLines(Object.entries(CASES).map(([key, row]) => ({ ...row, document_ids: [LIBRARY[key].id] }))),
});
const SCORE = ['score', 'traces.jsonl', '--dataset', 'cases.jsonl', '--json'];

test('otel-eval metrics lists the built-in, step and judged metrics with their needs and calls', async () => {
  const [text, json] = await Promise.all([otelEval(['metrics']), otelEval(['metrics', '--json'])]);
  const listed = JSON.parse(json.stdout);
  const names = listed.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(names).toEqual(expect.arrayContaining(['correctness', 'evidence_recall', 'step_relevance', 'ndcg']));
  for (const { name, needs, calls } of listed) {
    expect(text.stdout).toContain(`\n  ${name} `);
    expect(calls !== null, name).toBe(needs.includes('judge'));
  }
});

test('metrics from the configuration reach the summary and the gates, with paths relative to the file', async () => {
  const { env, requests } = await serve(({ material }) => ({
    json: { reasoning: '', better: material.answer_a === 'Ask at the desk.' ? 'b' : 'a' },
  }));
  const cwd = scratchFolder({
    ...files(),
    'eval/any.json': '{}',
    'eval/otel-eval.yaml': `judge: { name: openai:judge, onlyChosen: true }
metrics:
  - hit_rate@1
  - { name: json_schema, schema: any.json, threshold: 0, as: is_json }
  - { name: preference, against: ../before }
`,
    'old.jsonl': files()['traces.jsonl'].replaceAll(LIBRARY.hours.content, 'Ask at the desk.'),
  });
  await otelEval(['score', 'old.jsonl', '--dataset', 'cases.jsonl', '--out', 'before'], { cwd });
  const flags = ['--config', 'eval/otel-eval.yaml', '--out', 'after', '--min', 'search.hit_rate@1=0.5'];
  const { status, stdout, stderr } = await otelEval([...SCORE, ...flags], { cwd, env });
  expect(status, stderr).toBe(1);
  const { gates, metrics } = JSON.parse(stdout);
  expect(gates).toMatchObject([{ passed: false, explanation: 'search.hit_rate@1 is 0.3333' }]);
  expect(metrics.find(({ metric }) => metric === 'hit_rate@1').mean).toBeCloseTo(2 / 3, 3);
  const preferences = readJsonLines(cwd, 'after/results.jsonl').map(
    ({ scores }) => scores.find(({ metric }) => metric === 'preference@before').value,
  );
  expect(preferences).toEqual([1, 0.5, 0.5]);
  expect(requests).toHaveLength(2);
});

test('a default scoring gives retrieval metrics, and loads no judged metric, zod or schema library', async () => {
  const hook = `import { writeSync } from 'node:fs';
export function load(url, context, next) { writeSync(2, url + '\\n'); return next(url, context); }`;
  const cwd = scratchFolder({
    ...files(),
    'hook.mjs': hook,
    'watch.mjs': "import { register } from 'node:module'; register('./hook.mjs', import.meta.url);",
  });
  const { stdout, stderr } = await otelEval(SCORE, { cwd, env: { NODE_OPTIONS: '--import ./watch.mjs' } });
  expect(JSON.parse(stdout).metrics.map(({ metric }) => metric)).toContain('ndcg');
  expect(stderr).toContain('/commander/');
  expect(stderr).not.toMatch(/\/(?:zod|ajv|judged)\//);
});
