import { expect, test } from 'vitest';
import { otelEval, scratchFolder } from '../support/command.js';
import { CASES, threeRunFiles } from '../support/rag-traces.js';

async function warningsWith(step: string) {
  const cwd = scratchFolder({
    ...threeRunFiles(),
    'cases.jsonl': JSON.stringify({ ...CASES.hours, steps: { [step]: 'Opening hours' } }),
    'otel-eval.yaml': `attributes:\n  answerSpan: ${step}\n`,
  });
  const { status, stderr } = await otelEval(['score', 'traces.jsonl', '--dataset', 'cases.jsonl'], { cwd });
  expect(status).toBe(0);
  return stderr;
}

test('warns of a step that the settings or the dataset name, and no run has', async () => {
  const warnings = await warningsWith('rernak');
  expect(warnings).toContain('attributes.answerSpan: no run has a step called "rernak". Did you mean "rerank"?');
  expect(warnings).toContain('The dataset\'s steps: no run has a step called "rernak".');
  expect(await warningsWith('rerank')).not.toContain('no run has a step');
});
