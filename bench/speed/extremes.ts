import { atMost, type Figure, megabytes, seconds, whole } from './figure.js';
import { longText, manySpans } from './load/extreme-runs.js';
import type { MadeRun } from './load/make-run.js';
import { madeRuns, writeLoad } from './load/write-load.js';
import { inScratchFolder, type Measurement, measureScoring } from './measure.js';

const EXTREMES: [work: string, size: number, make: (size: number) => MadeRun[]][] = [
  ['one trace of # spans, nested', 10_000, (size) => [manySpans(size, 'deep')]],
  ['one trace of # spans, side by side', 10_000, (size) => [manySpans(size, 'wide')]],
  ['context and answer of # characters', 1_000_000, (size) => [longText(size)]],
  ['one session of # turns', 10_000, (size) => [...madeRuns(size, 'endless')]],
];

const measure = (runs: MadeRun[]): Measurement =>
  inScratchFolder((folder) => measureScoring(writeLoad(folder, runs), runs.length));

/** Each beside a quarter of its size: anything quadratic would take up to sixteen times as long, and not four. */
export function extremes(): Figure[] {
  return EXTREMES.map(([work, size, make]) => {
    const [quarter, full] = [measure(make(size / 4)), measure(make(size))];
    return {
      work: work.replace('#', whole(size)),
      measured: `${seconds(full.ms)}, ${megabytes(full.peakBytes)}`,
      baseline: `a quarter of that: ${seconds(quarter.ms)}`,
      target: atMost(full.ms / quarter.ms, 4),
    };
  });
}
