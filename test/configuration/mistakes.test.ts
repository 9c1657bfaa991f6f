import { expect, test } from 'vitest';
import { otelEval, readJson, scratchFolder } from '../support/command.js';
import { threeRunFiles } from '../support/rag-traces.js';

test.each([
  ['# mine\ndatset: cases.jsonl', 'otel-eval.yaml:2: datset is not a key here. Did you mean "dataset"?'],
  [
    'attributes:\n  input: a\n  session_id: b',
    'otel-eval.yaml:3: attributes.session_id is not a key here. Did you mean "sessionId"?',
  ],
  [
    'judge:\n  name: openai:m\n  concurency: 4',
    'otel-eval.yaml:3: judge.concurency is not a key here. Did you mean "concurrency"?',
  ],
  ['sample: half', 'otel-eval.yaml:1: sample must be a number.'],
  ['thresholds:\n  correctness: 4', 'otel-eval.yaml:2: thresholds.correctness: Scores run from 0 to 1'],
  [
    'thresholds:\n  corectness: 0.4',
    'otel-eval.yaml:2: thresholds.corectness names no metric of this scoring. Did you mean "correctness"?',
  ],
  ['metrics:\n  - mrr\n  - rogue_l', 'otel-eval.yaml:3: metrics.1: "rogue_l" is not a metric.'],
  ['metrics: [ndgc@5]', '"ndgc@5" is not a metric. Did you mean "ndcg@5"?'],
  [
    'tags: [""]\nreplicas: 0\ndataset: 1',
    'otel-eval.yaml:1: tags.0 must not be empty.\notel-eval.yaml:2: replicas must be above 0.',
  ],
  ['dataset: $\u007bNO_SUCH_VARIABLE}', 'otel-eval.yaml:1: dataset needs the variable NO_SUCH_VARIABLE.'],
  ['dataset: a\n\tsample: 1', 'otel-eval.yaml:2: not valid YAML'],
  ['- dataset', 'otel-eval.yaml:1: the file must be a map of keys.'],
])('%j', async (text, message) => {
  const cwd = scratchFolder({ ...threeRunFiles(), 'otel-eval.yaml': text });
  const { status, stderr } = await otelEval(['score', 'traces.jsonl'], { cwd });
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test('paths are relative to the file, variables are expanded, and a flag wins', async () => {
  const files = threeRunFiles();
  const cwd = scratchFolder({
    'traces.jsonl': files['traces.jsonl'],
    'suite/all.jsonl': files['cases.jsonl'],
    'suite/eval.yaml': 'dataset: $\u007bSET}.$\u007bKIND:-jsonl}\nattributes:\nmin:\n  pass_rate: 1',
  });
  const args = ['score', 'traces.jsonl', '--config', 'suite/eval.yaml', '--out', 'out'];
  expect((await otelEval(args, { cwd, env: { SET: 'all' } })).status).toBe(1);
  expect(readJson(cwd, 'out/summary.json').dataset.cases).toBe(3);
  expect((await otelEval([...args, '--min', 'pass_rate=0.5'], { cwd, env: { SET: 'all' } })).status).toBe(0);
});
