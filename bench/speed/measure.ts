import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Load } from './load/write-load.js';

export interface Measurement {
  /** From the start of the process to its exit. */
  ms: number;
  peakBytes: number;
}

export const besideBench = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
export const COMMAND = besideBench('../../dist/evaluator/cli/main.js');

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'otel-eval-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

interface Options {
  env?: Record<string, string>;
  /** The exit statuses that mean that the work was done. */
  statuses?: number[];
}

export function measureNode(args: string[], cwd: string, { env, statuses = [0] }: Options = {}): Measurement {
  const memoryFile = join(cwd, 'peak-memory');
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--require', besideBench('report-memory.cjs'), ...args], {
    cwd,
    env: { ...process.env, ...env, BENCH_MEMORY_FILE: memoryFile },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ms = performance.now() - start;
  if (!statuses.includes(status ?? -1)) throw new Error(`node ${args.join(' ')} ended with ${status}:\n${stderr}`);
  return { ms, peakBytes: Number(readFileSync(memoryFile, 'utf8')) };
}

export function medianOf(times: number, measure: () => Measurement): Measurement {
  return Array.from({ length: times }, measure).sort((a, b) => a.ms - b.ms)[times >> 1] as Measurement;
}

export const measureFloor = ({ traces }: Load): Measurement =>
  measureNode([besideBench('floor.js'), traces], dirname(traces));

/** `otel-eval score` with all its default reports. It fails unless the expected number of runs was scored. */
export function measureScoring(load: Load, runs: number, ...flags: string[]): Measurement {
  const out = join(dirname(load.traces), 'results');
  const args = [COMMAND, 'score', load.traces, '--dataset', load.dataset, '--out', out, ...flags];
  const measurement = measureNode(args, dirname(out));
  const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  if (summary.runs !== runs || summary.dataset.runsWithoutCase > 0) {
    throw new Error(`${summary.runs} of ${runs} runs were scored, ${summary.dataset.runsWithoutCase} without a case.`);
  }
  rmSync(out, { recursive: true });
  return measurement;
}
