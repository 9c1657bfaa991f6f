import { type Figure, seconds, under } from './figure.js';
import { madeRuns, writeLoad } from './load/write-load.js';
import { COMMAND, inScratchFolder, measureNode, measureScoring, medianOf } from './measure.js';

const TIMES = 11;

export function startUp(): Figure[] {
  return inScratchFolder((folder) => {
    const load = writeLoad(folder, madeRuns(10));
    const baseline = `Node alone: ${seconds(medianOf(TIMES, () => measureNode(['-e', ''], folder)).ms)}`;
    const help = medianOf(TIMES, () => measureNode([COMMAND, '--help'], folder)).ms;
    const scoring = medianOf(TIMES, () => measureScoring(load, 10)).ms;
    return [
      { work: '--help', measured: seconds(help), baseline, target: under(help, 150, seconds) },
      { work: 'score, 10 runs', measured: seconds(scoring), baseline, target: under(scoring, 500, seconds) },
    ];
  });
}
