import { expect, test } from 'vitest';
import { otelEval, readJsonLines, scratchFolder } from '../support/command.js';
import { linkPackage } from '../support/linked-package.js';
import { threeRunFiles } from '../support/rag-traces.js';

const METRIC = `
import { defineMetric } from 'otel-eval';
import { z } from 'zod';

export default defineMetric({ name: 'is_text', measure: ({ output }) => z.string().safeParse(output).success });
`;

test('a metric module can import zod where only otel-eval is installed', async () => {
  const files = { ...threeRunFiles(), 'metric.mjs': METRIC, 'otel-eval.yaml': 'metricModules: [metric.mjs]' };
  const cwd = linkPackage(scratchFolder(files));
  const { status, stderr } = await otelEval(['score', 'traces.jsonl', '--out', 'out'], { cwd });
  expect(status, stderr).toBe(0);
  expect(readJsonLines(cwd, 'out/results.jsonl')[0].scores).toContainEqual(
    expect.objectContaining({ metric: 'is_text', value: 1 }),
  );
});
