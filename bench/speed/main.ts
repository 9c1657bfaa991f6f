// npm run bench [-- PART...]
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { atMost, type Figure, lineOf, megabytes, seconds, under, whole } from './figure.js';

const PARTS: Record<string, () => Promise<Figure[]>> = {
  start: async () => (await import('./start-up.js')).startUp(),
  score: async () => (await import('./scoring.js')).againstFloor(),
  peer: async () => (await import('./scoring.js')).againstPeer(),
  volume: async () => (await import('./scoring.js')).atVolume(),
  extremes: async () => (await import('./extremes.js')).extremes(),
  collect: async () => (await import('./collect-throughput.js')).collectThroughput(),
  queue: async () => (await import('./queue-scaling.js')).queueScaling(),
  step,
  judge,
  report,
};

async function step(): Promise<Figure[]> {
  const { traced, off } = await (await import('./step-overhead.js')).measureStepOverhead();
  const nanoseconds = (us: number): string => `${(us * 1000).toFixed(0)} ns`;
  return [
    ...traced.map(({ workload, stepUs, handWrittenUs, ratio }) => ({
      work: `step(), ${workload}`,
      measured: `${stepUs.toFixed(1)} µs`,
      baseline: `a hand-written span: ${handWrittenUs.toFixed(1)} µs`,
      target: atMost(ratio, 1.3),
    })),
    {
      work: 'step(), tracing off',
      measured: nanoseconds(off.stepUs),
      baseline: `a plain call: ${nanoseconds(off.plainUs)}`,
    },
  ];
}

async function judge(): Promise<Figure[]> {
  const { runs, calls, latencyMs, concurrency, idealMs, wallMs, ratio, second } = await (
    await import('./judge-throughput.js')
  ).judgeThroughput();
  return [
    {
      work: `score, ${runs} runs with a judge`,
      measured: seconds(wallMs),
      baseline: `${calls} calls × ${latencyMs} ms ÷ ${concurrency}: ${seconds(idealMs)}`,
      target: atMost(ratio, 1.2),
    },
    {
      work: 'the same again',
      measured: `${seconds(second.wallMs)}, ${second.calls} calls`,
      baseline: 'the line above',
    },
  ];
}

async function report(): Promise<Figure[]> {
  const { baseline, large } = await (await import('./report-size.js')).measureReportSize();
  const work = `report.html of ${whole(large.runs)} runs`;
  const beside = (figure: string): string => `${baseline.runs} runs: ${figure}`;
  const opening: Figure = { work: `${work}, opening`, measured: 'no Chromium', baseline: '' };
  return [
    {
      work,
      measured: megabytes(large.reportBytes),
      baseline: beside(megabytes(baseline.reportBytes)),
      target: under(large.reportBytes, 10e6, megabytes),
    },
    large.openMs === null || baseline.openMs === null
      ? opening
      : {
          ...opening,
          measured: seconds(large.openMs),
          baseline: beside(seconds(baseline.openMs)),
          target: under(large.openMs, 2000, seconds),
        },
    {
      work: `view, first page of ${whole(large.runs)} runs`,
      measured: seconds(large.viewer.firstPageMs),
      baseline: beside(seconds(baseline.viewer.firstPageMs)),
    },
  ];
}

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
    `Node ${process.versions.node}, load average ${loadavg()[0]?.toFixed(1)}\n`,
);
for (const [name, measure] of Object.entries(PARTS)) {
  if (named.length === 0 || named.includes(name)) for (const figure of await measure()) console.log(lineOf(figure));
}
