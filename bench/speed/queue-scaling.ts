import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf } from '../../evaluator/errors/input-error.js';
import { startJudgeServer } from '../../test/support/judge-server.js';
import { COMMAND, type Program, startUntil } from './collect-programs.js';
import { atLeast, type Figure, seconds } from './figure.js';
import { madeRuns, writeLoad } from './load/write-load.js';

const RUNS = 320;
const CONCURRENCY = 4;
const LATENCY_MS = 600;
const WORK = `score --queue, ${RUNS} runs, slow judge, 4 workers`;

/** Times the whole command with one worker and with four, against a judge on loopback that takes a fixed time. */
export async function queueScaling(): Promise<Figure[]> {
  const cwd = mkdtempSync(join(tmpdir(), 'otel-eval-bench-'));
  const judge = await startJudgeServer(undefined, { latencyMs: LATENCY_MS });
  const programs: Program[] = [];
  try {
    const { traces, dataset } = writeLoad(cwd, madeRuns(RUNS));
    const port = await freePort();
    const queue = ['--queue', `redis://127.0.0.1:${port}`];
    const redis = ['redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--save', ''];
    programs.push(await startUntil(/Ready to accept/, redis, cwd));

    const timed = async (workers: number): Promise<{ ms: number; results: string }> => {
      while (programs.length <= workers) {
        programs.push(
          await startUntil(/waiting for jobs/, [process.execPath, COMMAND, 'worker', ...queue], cwd, judge.env),
        );
      }
      const judging = ['--judge', 'openai:judge', '--concurrency', `${CONCURRENCY}`, '--no-cache'];
      const args = [COMMAND, 'score', traces, '--dataset', dataset, '--out', 'out', ...judging, ...queue];
      const start = performance.now();
      await promisify(execFile)(process.execPath, args, { cwd });
      return { ms: performance.now() - start, results: readFileSync(join(cwd, 'out/results.jsonl'), 'utf8') };
    };
    const [one, four] = [await timed(1), await timed(4)];
    if (one.results !== four.results) throw new Error('Four workers gave other results than one.');
    const target = atLeast(one.ms / four.ms, 3.5);
    return [{ work: WORK, measured: seconds(four.ms), baseline: `one worker: ${seconds(one.ms)}`, target }];
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || programs.length > 0) throw error;
    return [{ work: WORK, measured: 'not measured', baseline: 'redis-server is not on PATH' }];
  } finally {
    await Promise.all([judge.close(), ...programs.map((program) => program.kill())]);
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Redis takes port 0 to mean no port. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
