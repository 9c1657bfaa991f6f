import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readJsonLines, repository, scratchFolder, startProgram } from '../support/command.js';
import { expectVerdicts } from './hr-verdicts.js';

test('the demo shows a failure, its cause, its fix and their comparison, and replaces what an earlier demo left', async () => {
  const cwd = scratchFolder({
    'results/hr-assistant/fixed.traces.jsonl': 'left over\n',
    'results/hr-assistant/fixed/results.jsonl': 'left over\n',
  });
  const args = ['node_modules/tsx/dist/cli.mjs', 'examples/hr-assistant/demo.ts'].map((path) => join(repository, path));
  const { status, stdout, stderr } = await startProgram(process.execPath, args, { cwd }).finished;

  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/rerank dropped "\w+\.md"/);
  expect(stdout).toMatch(
    /The trace is a single step.*otel-eval compare.* 7 fixed, 0 regressed\. The candidate is better/s,
  );
  expect(readJsonLines(cwd, 'results/hr-assistant/fixed.traces.jsonl')).not.toEqual([]);
  for (const [mode, check] of Object.entries(expectVerdicts)) {
    check(readJsonLines(cwd, 'results/hr-assistant', mode, 'results.jsonl'));
  }
});
