import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Metric, Subject } from '../../evaluator/metrics/metric.js';
import type { Run, Step } from '../../evaluator/runs/run.js';
import { publicSets, type Row } from './labelled-rows.js';

const RUNS = 3000;
/** The least counts, since V8 is still compiling in the first ones. */
const ROUNDS = 5;
const PASSAGE = 1000;

/**
 * Milliseconds of CPU for each run, with 3 KB of context that no earlier run had, an answer of 300 characters and a
 * reference of 140: for all the built-in answer metrics, and for merely cutting the same text into a set of words.
 */
export async function measureSpeed(): Promise<{ metrics: number; baseline: number }> {
  const { answerMetrics, forget } = await bundledMetrics();
  const rows = publicSets('faithfulness').flatMap((set) =>
    set.rows.filter((row) => row.contexts.join('').length >= 3 * PASSAGE),
  );
  let made = 0;
  const time = (work: (subject: Subject) => unknown): number => {
    const subjects = Array.from({ length: RUNS }, () => subjectOf(rows[made % rows.length] as Row, made++));
    const start = process.cpuUsage();
    for (let subject = subjects.pop(); subject; subject = subjects.pop()) work(subject);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / RUNS;
  };
  const warm = (work: (subject: Subject) => unknown): number =>
    Math.min(...Array.from({ length: ROUNDS }, () => time(work)));
  const wordsOf = ({ run, output, expected }: Subject): unknown =>
    new Set(
      [output, ...expected, ...(run.steps[0]?.documents ?? []).map(({ text }) => text)]
        .join(' ')
        .toLowerCase()
        .match(/\w+/g),
    );
  return {
    metrics: warm((subject) => {
      for (const metric of answerMetrics) metric.measure(subject);
      forget(subject.run);
    }),
    baseline: warm(wordsOf),
  };
}

/** Bundled as the build does it: the TypeScript loader adds work to every closure. */
async function bundledMetrics(): Promise<{ answerMetrics: Metric[]; forget(run: Run): void }> {
  const { outputFiles } = await build({
    stdin: {
      contents: "export * from './builtin/answer-metrics.js'; export * from './once-per-run.js';",
      resolveDir: fileURLToPath(new URL('../../evaluator/metrics', import.meta.url)),
    },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0]?.contents ?? []).toString('base64')}`);
}

function subjectOf({ question, answer, contexts }: Row, number: number): Subject {
  // Through a buffer, each is a flat string of its own, as one read from a file is.
  const fresh = (text: string): string => Buffer.from(`${text} ${number}`).toString();
  const documents = [0, 1, 2].map((at) => ({
    text: fresh(contexts.join(' ').slice(at * PASSAGE, (at + 1) * PASSAGE)),
  }));
  const output = `${answer.slice(0, 300)}${' '.repeat(number % 50)}`;
  const span = (spanId: string, at: bigint): Run['root'] => ({ traceId: 'trace', spanId, startNs: at, endNs: at + 1n });
  const steps: Step[] = [
    { ...span('search', 0n), name: 'search', kind: 'retrieval', durationMs: 1, input: null, output: null, documents },
    { ...span('write', 2n), name: 'write', kind: 'llm', durationMs: 1, input: null, output },
  ];
  const run: Run = {
    runId: 'run',
    sessionId: 'session',
    traceIds: ['trace'],
    question,
    answer: output,
    answerSpanId: 'write',
    history: [],
    steps,
    root: span('root', 0n),
    startNs: 0n,
    durationMs: 2,
    usage: { inputTokens: 0, outputTokens: 0 },
  };
  return { run, output, expected: [`${answer.slice(0, 140)}${' '.repeat(number % 50)}.`] };
}
