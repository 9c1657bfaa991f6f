import { setFlagsFromString } from 'node:v8';

/** Fits V8 to a scoring. The flags hold for the whole process and all its threads. */
export function tuneEngine(): void {
  // On a machine with much memory a heap grows to four times what is live before it is collected, so the leavings of a
  // large dataset alone can take a gigabyte.
  setFlagsFromString('--heap-growing-percent=30');
  // Later versions compile in other ways, and were not measured.
  if (!process.versions.node.startsWith('20.')) return;
  // The work is spread over a thousand functions, which every thread optimises anew: less inlining halves that cost.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // A run's objects all die with it, but V8 takes some for long-lived and then needs full collections to be rid of them.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
