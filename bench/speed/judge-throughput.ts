import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { startJudgeServer } from '../../test/support/judge-server.js';

export interface JudgeThroughput {
  runs: number;
  concurrency: number;
  latencyMs: number;
  calls: number;
  /** The baseline: calls × latency ÷ concurrency. */
  idealMs: number;
  /** The whole command, from its start to its exit, with an empty cache. */
  wallMs: number;
  /** `wallMs` over `idealMs`; the target is 1.2. */
  ratio: number;
  /** From the first request to the last reply. */
  askingMs: number;
  /** The same command again. */
  second: { calls: number; wallMs: number };
}

const RUNS = 200;
const CONCURRENCY = 16;
const LATENCY_MS = 200;
const command = fileURLToPath(new URL('../../dist/evaluator/cli/main.js', import.meta.url));

/** A search and a model call in one trace, about 6 KB. */
function traceLine(run: number): string {
  const question = `When does ferry ${run} leave?`;
  const documents = [1, 2, 3].map((n) => ({
    id: `d${n}`,
    content: `Ferry ${run + n} leaves pier ${n} hourly. `.repeat(25),
  }));
  const said = (role: string, content: string): string =>
    JSON.stringify([{ role, parts: [{ type: 'text', content }] }]);
  const answer = said('assistant', `Ferry ${run} leaves hourly.`);
  const steps: [string, Record<string, string>][] = [
    ['invoke_agent', { 'gen_ai.input.messages': said('user', question), 'gen_ai.output.messages': answer }],
    ['retrieval', { 'gen_ai.retrieval.query.text': question, 'gen_ai.retrieval.documents': JSON.stringify(documents) }],
    [
      'chat',
      {
        'gen_ai.input.messages': said('user', [...documents.map(({ content }) => content), question].join('\n')),
        'gen_ai.output.messages': answer,
      },
    ],
  ];
  const hex = (n: number, length: number): string => (n + 1).toString(16).padStart(length, '0');
  const ns = (ms: number): string => `${1_760_000_000_000 + run * 1000 + ms}000000`;
  const spans = steps.map(([name, attributes], index) => ({
    traceId: hex(run, 32),
    spanId: hex(run * 3 + index, 16),
    parentSpanId: index > 0 ? hex(run * 3, 16) : undefined,
    name,
    startTimeUnixNano: ns(index * 20),
    endTimeUnixNano: ns(index > 0 ? index * 20 + 10 : 100),
    attributes: Object.entries({ 'gen_ai.operation.name': name, ...attributes }).map(([key, stringValue]) => ({
      key,
      value: { stringValue },
    })),
  }));
  return `${JSON.stringify({ resourceSpans: [{ scopeSpans: [{ spans }] }] })}\n`;
}

/** Times the built command against a server on loopback that answers each request after a fixed delay. */
export async function judgeThroughput(): Promise<JudgeThroughput> {
  const { requests, env, close } = await startJudgeServer(undefined, { latencyMs: LATENCY_MS });
  const cwd = mkdtempSync(join(tmpdir(), 'otel-eval-bench-'));
  const args = [command, 'score', 'traces.jsonl', '--judge', 'openai:judge', '--concurrency', `${CONCURRENCY}`];
  const timed = async (): Promise<{ calls: number; wallMs: number }> => {
    const [before, start] = [requests.length, performance.now()];
    await promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, ...env } });
    return { calls: requests.length - before, wallMs: performance.now() - start };
  };
  try {
    writeFileSync(join(cwd, 'traces.jsonl'), Array.from({ length: RUNS }, (_, run) => traceLine(run)).join(''));
    const { calls, wallMs } = await timed();
    const arrivals = requests.map(({ arrivedMs }) => arrivedMs);
    const idealMs = (calls * LATENCY_MS) / CONCURRENCY;
    return {
      runs: RUNS,
      concurrency: CONCURRENCY,
      latencyMs: LATENCY_MS,
      calls,
      idealMs,
      wallMs,
      ratio: wallMs / idealMs,
      askingMs: Math.max(...arrivals) - Math.min(...arrivals) + LATENCY_MS,
      second: await timed(),
    };
  } finally {
    await close();
    rmSync(cwd, { recursive: true, force: true });
  }
}
