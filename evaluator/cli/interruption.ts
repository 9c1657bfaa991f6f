import { constants } from 'node:os';
import { say } from './terminal.js';

/** Under npm or npx one Ctrl-C arrives twice: from the terminal, and passed on by the parent. */
const SAME_KEYPRESS_MS = 300;

export class Interrupted extends Error {}

/** Aborts at the first Ctrl-C or SIGTERM, so that the work can wind up; a second one ends the process. */
export function interruptionSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      if (controller.signal.aborted) {
        if (performance.now() - firstAt > SAME_KEYPRESS_MS) process.exit(128 + constants.signals[signal]);
        return;
      }
      firstAt = performance.now();
      say('Stopping. Press Ctrl-C again to stop at once.');
      controller.abort(new Interrupted('Interrupted.'));
    });
  }
  return controller.signal;
}
