import { expect, test } from 'vitest';
import { freePort } from '../run/chatbot-server.js';
import { otelEval } from '../support/command.js';
import { runExample, startHrServer } from './example-runs.js';
import { expectVerdicts } from './hr-verdicts.js';

test('behind HTTP, a grid over the reranker shows the fault and the fix in one experiment', async () => {
  const OTLP_PORT = String(await freePort());
  const PORT = await startHrServer(`http://127.0.0.1:${OTLP_PORT}`);
  const { cwd, results } = await runExample('hr-assistant', [], { PORT, OTLP_PORT });

  const keeping = (count: number) => results.filter(({ parameters }) => parameters.rerank_top_k === count);
  expectVerdicts['four-step'](keeping(2));
  expectVerdicts.fixed(keeping(4));
  const { stdout } = await otelEval(['compare', 'out@rerank_top_k=2', 'out@rerank_top_k=4'], { cwd });
  expect(stdout).toContain('7 fixed, 0 regressed');
});
