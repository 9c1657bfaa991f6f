import { beforeAll, expect, test } from 'vitest';
import { exampleFile, startHrServer } from '../../examples/example-runs.js';
import { expectVerdicts } from '../../examples/hr-verdicts.js';
import { suite } from '../../run/chatbot-server.js';
import { jaegerBinary, startJaeger } from '../../support/stack-servers.js';

beforeAll(() => jaegerBinary().then(() => {}));

test('an app that exports to Jaeger is scored from there, and a second experiment takes only its own traces', async () => {
  const jaeger = await startJaeger();
  const port = await startHrServer(jaeger.otlpUrl);
  const { run, results } = suite({
    dataset: exampleFile('hr-assistant/questions.jsonl'),
    target: { url: `http://127.0.0.1:${port}/chat`, body: { message: '{question}' } },
    traces: { from: jaeger.url },
  });

  expect((await run()).stderr).not.toContain('warning');
  expectVerdicts['four-step'](results());

  // The first experiment's traces are still in Jaeger. These are sent in one phase and read again in the next.
  await run(['--param', 'rerank_top_k=4', '--phase1']);
  expect((await run(['--phase2'])).status).toBe(0);
  expectVerdicts.fixed(results());
  expect(new Set(results().map(({ steps }) => steps.length))).toEqual(new Set([5]));
});
