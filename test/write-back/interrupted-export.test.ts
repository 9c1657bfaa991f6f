import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder, startOtelEval } from '../support/command.js';
import { startHttpStandIn } from '../support/http-stand-in.js';
import { threeRunFiles } from '../support/rag-traces.js';

test.skipIf(process.platform === 'win32')('a signal between the scoring and its export exits 3', async () => {
  const { url } = await startHttpStandIn();
  const cwd = scratchFolder(threeRunFiles());
  // Writing to a named pipe holds the command at that point until the pipe is read.
  execFileSync('mkfifo', ['pipe'], { cwd });
  const args = ['score', 'traces.jsonl', '--out', 'it', '--markdown', 'pipe', '--export', url];
  const { child, output, finished } = startOtelEval(args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  await vi.waitUntil(() => output.stdout.includes('Report:'), 60_000);
  child.kill('SIGTERM');
  await vi.waitUntil(() => output.stderr.includes('Stopping'), 60_000);
  await readFile(join(cwd, 'pipe'));
  expect(await finished).toMatchObject({ status: 3, stderr: expect.stringContaining('otel-eval export it URL') });
});
