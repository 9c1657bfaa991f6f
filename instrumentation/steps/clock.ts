import { performance } from 'node:perf_hooks';
import type { HrTime } from '@opentelemetry/api';

let origin = performance.timeOrigin;

/**
 * The SDK starts spans on whole milliseconds, which leaves quick steps in no order. This clock is finer, and is
 * set again whenever it strays from the system's, as it does after the machine has slept.
 */
export function startClock(): number {
  const elapsed = performance.now();
  const system = Date.now() + 0.5;
  if (Math.abs(origin + elapsed - system) > 5) origin = Date.now() + 0.5 - performance.now();
  return origin;
}

/** The time now, on a clock from `startClock`. */
export function timeOn(clock: number): HrTime {
  const milliseconds = clock + performance.now();
  const seconds = Math.floor(milliseconds / 1000);
  return [seconds, Math.floor((milliseconds - seconds * 1000) * 1e6)];
}
