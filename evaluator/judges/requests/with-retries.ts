import { setTimeout as sleep } from 'node:timers/promises';
import type { Send } from '../providers/provider.js';
import { RequestFailure } from '../providers/request-failure.js';
import type { Limiter } from './limiter.js';

/** A rate limit is usually counted by the minute, so it gets the longer wait. Each doubles with every try. */
const FIRST_WAIT_MS = { transient: 500, throttled: 2000 };
const LONGEST_WAIT_MS = 60_000;
/** After so many requests in a row have used up their retries with no reply to any other, the server is down. */
const MOST_UNANSWERED = 12;
/** How long it is then left alone, while what would have been asked fails at once. */
const OUTAGE_MS = 60_000;
const MOST_TRIES_WHILE_QUEUEING = 12;

interface Options {
  retries: number;
  limiter: Limiter;
  warn(message: string): void;
}

/** The only layer that retries: the SDKs' own are switched off. Each try waits its turn at the limiter. */
export function withRetries(send: Send, { retries, limiter, warn }: Options): Send {
  const warned = new Set<string>();
  let replies = 0;
  let unanswered = 0;
  let outage: { error: Error; until: number } | undefined;

  return async (request, signal) => {
    let repliesAtStart: number | undefined;
    let repliesAtFailure = replies;
    const tryOnce = (): ReturnType<Send> => {
      if (outage && performance.now() < outage.until) throw outage.error;
      repliesAtStart ??= replies;
      return send(request, signal);
    };
    for (let tries = 1, counted = 0; ; tries++) {
      try {
        const reply = await limiter.run(tryOnce, { signal, isRetry: tries > 1 });
        replies++;
        [unanswered, outage] = [0, undefined];
        return reply;
      } catch (error) {
        if (!(error instanceof RequestFailure) || (error.kind !== 'transient' && error.kind !== 'throttled'))
          throw error;
        // While other requests get through, a 429 only means that this one must wait its turn.
        const queueing =
          retries > 0 && error.kind === 'throttled' && replies > repliesAtFailure && tries < MOST_TRIES_WHILE_QUEUEING;
        repliesAtFailure = replies;
        if (!queueing && ++counted > retries) {
          if (replies === repliesAtStart && ++unanswered >= MOST_UNANSWERED) {
            const message = `The judge was not asked, since it has stopped answering: ${error.message}`;
            outage = { error: new Error(message), until: performance.now() + OUTAGE_MS };
          }
          throw new Error(`The judge gave no reply in ${tries} ${tries === 1 ? 'try' : 'tries'}: ${error.message}`);
        }
        if (!warned.has(error.kind)) warn(`A request to the judge failed and will be tried again: ${error.message}`);
        warned.add(error.kind);
        const backOff = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS[error.kind] * 2 ** (counted - 1));
        const wait = error.retryAfterMs ?? backOff * (1 - Math.random() / 4);
        await sleep(wait, undefined, { signal }).catch(() => signal.throwIfAborted());
      }
    }
  };
}
