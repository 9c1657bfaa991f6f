import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with much memory V8 lets a heap grow to four times what is live before it collects, so the leavings of a
 * large dataset alone can take a gigabyte. This holds for the whole process and all its threads.
 */
export function limitHeapGrowth(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
