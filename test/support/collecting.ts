import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { decodeOtlpJson } from '../../evaluator/spans/otlp/decode-json.js';
import type { SpanSource } from '../../evaluator/spans/span-source.js';
import { readJsonLines, scratchFolder, startOtelEval } from './command.js';

/** `otel-eval collect` on a free port, writing traces.jsonl, until the test ends. */
export async function startCollect(args: string[] = [], { cwd = scratchFolder(), env = {} } = {}) {
  const running = startOtelEval(['collect', '--port', '0', '--out', 'traces.jsonl', ...args], { cwd, env });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    running.child.kill(signal);
    return running.finished;
  };
  onTestFinished(async () => void (await stop('SIGKILL')));
  const url = await vi.waitUntil(
    () => {
      if (running.child.exitCode !== null) throw new Error(running.output.stderr);
      return /Listening on (\S+)/.exec(running.output.stderr)?.[1];
    },
    { timeout: 60_000 },
  );
  const file = join(cwd, 'traces.jsonl');
  const lines = () => (existsSync(file) ? readJsonLines(file) : []);
  return {
    url,
    cwd,
    file,
    stop,
    output: running.output,
    lines,
    spans: () => lines().flatMap((line) => decodeOtlpJson(line).spans),
  };
}

export const postOtlp = (
  url: string,
  body: string | Uint8Array,
  headers: Record<string, string> = {},
  signal = 'traces',
) =>
  fetch(`${url}/v1/${signal}`, { method: 'POST', body, headers: { 'content-type': 'application/json', ...headers } });

export async function readWhole(source: SpanSource) {
  const read = { spans: [], warnings: [] as string[], skipped: [] as string[] };
  const context = {
    warn: (message: string) => read.warnings.push(message),
    skip: (place: string, reason: string) => read.skipped.push(`${place}: ${reason}`),
  };
  for await (const batch of source.read(context)) read.spans.push(...batch.spans);
  return read;
}
