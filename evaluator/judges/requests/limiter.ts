import { RequestFailure } from '../providers/request-failure.js';

/** Decides when a request may start. */
export interface Limiter {
  /** Rejects with the signal's reason if it aborts first. A retry goes ahead of the requests that have not been tried. */
  run<T>(send: () => Promise<T>, options: { signal: AbortSignal; isRetry: boolean }): Promise<T>;
}

/**
 * Bounds the requests in flight, and spaces their starts evenly. A 429 halves the bound, and a `Retry-After` on it
 * holds back every request; successes raise the bound again.
 */
export function localLimiter(concurrency: number, requestsPerMinute = Number.POSITIVE_INFINITY): Limiter {
  const retries = new Set<() => void>();
  const firstTries = new Set<() => void>();
  let allowed = concurrency;
  let inFlight = 0;
  let slowdowns = 0;
  let nextStart = 0;
  let timer: NodeJS.Timeout | undefined;

  function admit(): void {
    clearTimeout(timer);
    for (const queue of [retries, firstTries]) {
      for (const start of queue) {
        if (inFlight >= Math.floor(allowed)) return;
        const now = performance.now();
        if (now < nextStart) {
          timer = setTimeout(admit, nextStart - now);
          return;
        }
        nextStart = now + 60_000 / requestsPerMinute;
        inFlight++;
        queue.delete(start);
        start();
      }
    }
  }

  function turn(queue: Set<() => void>, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        queue.delete(start);
        reject(signal.reason);
        if (retries.size + firstTries.size === 0) clearTimeout(timer);
      };
      const start = (): void => {
        signal.removeEventListener('abort', leave);
        resolve();
      };
      signal.addEventListener('abort', leave, { once: true });
      queue.add(start);
      admit();
    });
  }

  return {
    async run(send, { signal, isRetry }) {
      await turn(isRetry ? retries : firstTries, signal);
      const slowdownsAtStart = slowdowns;
      try {
        const result = await send();
        allowed = Math.min(concurrency, allowed + 1 / allowed);
        return result;
      } catch (error) {
        if (error instanceof RequestFailure && error.kind === 'throttled') {
          nextStart = Math.max(nextStart, performance.now() + (error.retryAfterMs ?? 0));
          // Requests that were in flight together are turned away together, and count as one sign.
          if (slowdowns === slowdownsAtStart) [allowed, slowdowns] = [Math.max(1, allowed / 2), slowdowns + 1];
        }
        throw error;
      } finally {
        inFlight--;
        admit();
      }
    },
  };
}
