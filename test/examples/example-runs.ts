import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { otelEval, readJsonLines, repository, scratchFolder, startProgram } from '../support/command.js';

export const exampleFile = (...path: string[]) => join(repository, 'examples', ...path);

/** Runs an example from its own configuration, into `out`. */
export async function runExample(name: string, flags: string[] = [], env = {}) {
  const cwd = scratchFolder();
  const args = ['run', '--config', exampleFile(name, 'otel-eval.yaml'), '--out', 'out', ...flags];
  const { status, stdout, stderr } = await otelEval(args, { cwd, env: { OPENAI_MODEL: '', ...env } });
  expect(status, stderr).toBe(0);
  expect(stderr).not.toContain('warning');
  return { cwd, stdout, stderr, results: readJsonLines(cwd, 'out/results.jsonl') };
}

/** Serves the HR assistant until the test ends, and gives its port. */
export async function startHrServer(otlpUrl: string) {
  const env = { PORT: '0', HR_MODEL: '', OTEL_EXPORTER_OTLP_ENDPOINT: otlpUrl };
  const args = ['--import', 'tsx', exampleFile('hr-assistant/server.ts')];
  const { child, output, finished } = startProgram(process.execPath, args, { cwd: repository, env });
  onTestFinished(async () => void (child.kill() && (await finished)));
  return vi.waitUntil(
    () => {
      if (child.exitCode !== null) throw new Error(output.stderr);
      return /:(\d+)\n/.exec(output.stdout)?.[1];
    },
    { timeout: 100_000 },
  );
}
