import { atLeast, atMost, type Figure, megabytes, seconds, under, whole } from './figure.js';
import { madeRuns, writeLoad } from './load/write-load.js';
import { inScratchFolder, type Measurement, measureFloor, measureScoring, medianOf } from './measure.js';
import { measurePromptfoo, PROMPTFOO_VERSION } from './promptfoo.js';

const RUNS = 25_000;
const PEER_ROWS = 5000;
const MOST_BYTES = 700e6;

const timeAndMemory = ({ ms, peakBytes }: Measurement): string => `${seconds(ms)}, ${megabytes(peakBytes)}`;
const rateOf = (count: number, { ms }: Measurement): number => (count / ms) * 1000;

let ordinary: { floor: Measurement; scoring: Measurement } | undefined;

/** 25,000 runs in order, which several parts are held against. */
function ordinaryLoad(): NonNullable<typeof ordinary> {
  ordinary ??= inScratchFolder((folder) => {
    const load = writeLoad(folder, madeRuns(RUNS));
    return { floor: medianOf(3, () => measureFloor(load)), scoring: medianOf(3, () => measureScoring(load, RUNS)) };
  });
  return ordinary;
}

export function againstFloor(): Figure[] {
  const { floor, scoring } = ordinaryLoad();
  const alone = inScratchFolder((folder) => measureScoring(writeLoad(folder, madeRuns(RUNS)), RUNS, '--threads', '1'));
  const baseline = `the floor: ${timeAndMemory(floor)}`;
  const work = `score, ${whole(RUNS)} runs`;
  return [
    { work, measured: timeAndMemory(scoring), baseline, target: atMost(scoring.ms / floor.ms, 8) },
    { work: `${work}, --threads 1`, measured: timeAndMemory(alone), baseline },
  ];
}

export function againstPeer(): Figure[] {
  const rate = rateOf(RUNS, ordinaryLoad().scoring);
  const peer = inScratchFolder((folder) => measurePromptfoo(PEER_ROWS, folder));
  const peerRate = rateOf(PEER_ROWS, peer);
  return [
    {
      work: 'score, runs a second',
      measured: whole(rate),
      baseline: `promptfoo ${PROMPTFOO_VERSION}: ${whole(peerRate)}, ${megabytes(peer.peakBytes)}`,
      target: atLeast(rate / peerRate, 15),
    },
  ];
}

export function atVolume(): Figure[] {
  const runs = 10 * RUNS;
  return [false, true].flatMap((shuffled) =>
    inScratchFolder((folder) => {
      const loadOf = (count: number): ReturnType<typeof writeLoad> => writeLoad(folder, madeRuns(count), { shuffled });
      const tenth = shuffled ? measureScoring(loadOf(RUNS), RUNS) : ordinaryLoad().scoring;
      const { ms, peakBytes } = measureScoring(loadOf(runs), runs);
      const work = `score, ${whole(runs)} runs, ${shuffled ? 'shuffled' : 'in order'}`;
      const beside = (figure: string): string => `${whole(RUNS)} runs: ${figure}`;
      return [
        { work, measured: seconds(ms), baseline: beside(seconds(tenth.ms)), target: atMost(ms / tenth.ms, 11) },
        {
          work: `${work}, memory`,
          measured: megabytes(peakBytes),
          baseline: beside(megabytes(tenth.peakBytes)),
          target: under(peakBytes, MOST_BYTES, megabytes),
        },
      ];
    }),
  );
}
