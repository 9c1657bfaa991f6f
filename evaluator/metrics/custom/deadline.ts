import { NO_TIMEOUT_MS } from '../../judges/providers/provider.js';

/** After so many in a row, whatever the function waits for is down, and a large scoring would spend hours on it. */
const MOST_OVERRUNS = 5;

/** Awaits work that has limits of its own, such as a turn at the judge, with the clock stopped. */
export type Untimed = <T>(work: Promise<T>) => Promise<T>;

export type InTime = <T>(task: (untimed: Untimed) => T | Promise<T>) => Promise<T>;

/** Stops waiting for a user's function. It cannot stop the function, nor a loop that never awaits. */
export function deadline(seconds: number): InTime {
  const cure = 'Mend it, or raise timeoutSeconds in its definition.';
  let overruns = 0;
  return async (task) => {
    if (overruns >= MOST_OVERRUNS)
      throw new Error(`measure ran out of time ${MOST_OVERRUNS} times in a row and was given up. ${cure}`);
    let timer: NodeJS.Timeout | undefined;
    let holds = 0;
    let expire = (): void => {};
    const expired = new Promise<never>((_, reject) => {
      expire = () => {
        overruns++;
        reject(new Error(`measure gave no result in ${seconds} s. ${cure}`));
      };
    });
    const hold = (change: number): void => {
      holds += change;
      clearTimeout(timer);
      if (holds === 0) timer = setTimeout(expire, Math.min(NO_TIMEOUT_MS, seconds * 1000));
    };
    const untimed: Untimed = (work) => {
      hold(1);
      return work.finally(() => hold(-1));
    };
    try {
      hold(0);
      const result = await Promise.race([task(untimed), expired]);
      overruns = 0;
      return result;
    } finally {
      // For good, so that a call to the judge that outlives the function starts no timer.
      hold(1);
    }
  };
}
