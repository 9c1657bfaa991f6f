import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { messageOf } from '../../errors/input-error.js';
import { RequestFailure } from '../../judges/providers/request-failure.js';
import type { ReplyCache } from '../../judges/reply-cache.js';
import { type Limiter, localLimiter } from '../../judges/requests/limiter.js';
import { KEYS } from './messages.js';
import { NOW_MS } from './redis.js';

const CACHE_SECONDS = 30 * 24 * 60 * 60;

export function redisCache(redis: Redis, warn: (message: string) => void): ReplyCache {
  const failed = (error: unknown): undefined =>
    void warn(`The judge's cache in Redis failed, so it is asked again: ${messageOf(error)}`);
  return {
    get: (key) => redis.get(KEYS.cache(key)).then((value) => value ?? undefined, failed),
    set: (key, value) => redis.set(KEYS.cache(key), value, 'EX', CACHE_SECONDS).then(() => {}, failed),
  };
}

/** Books the next free start, ARGV[1] ms after the last, and returns the wait for it. */
const BOOK = `${NOW_MS}
local start = math.max(now, tonumber(redis.call('GET', KEYS[1]) or 0))
local free = start + tonumber(ARGV[1])
redis.call('SET', KEYS[1], string.format('%.3f', free), 'PX', math.ceil(free - now) + 1000)
return math.ceil(start - now)`;

const HOLD = `if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], 1, 'PX', ARGV[1]) end`;

/** Each worker bounds its own requests in flight. The rate, and a `Retry-After` that one of them gets, hold for all. */
export function redisLimiter(redis: Redis, judge: string, concurrency: number, requestsPerMinute?: number): Limiter {
  const local = localLimiter(concurrency);
  const [rateKey, holdKey] = [`${KEYS.limit(judge)}:next`, `${KEYS.limit(judge)}:hold`];
  const wait = (ms: number, signal: AbortSignal): Promise<void> =>
    sleep(ms, undefined, { signal }).catch(() => signal.throwIfAborted());

  async function turn(signal: AbortSignal): Promise<void> {
    for (;;) {
      if (requestsPerMinute) await wait(Number(await redis.eval(BOOK, 1, rateKey, 60_000 / requestsPerMinute)), signal);
      const heldMs = await redis.pttl(holdKey);
      if (heldMs <= 0) return;
      await wait(heldMs, signal);
    }
  }

  async function holdAll(error: unknown): Promise<never> {
    const ms = error instanceof RequestFailure && error.kind === 'throttled' ? error.retryAfterMs : undefined;
    if (ms) await redis.eval(HOLD, 1, holdKey, Math.ceil(ms)).catch(() => {});
    throw error;
  }

  return {
    run: (send, options) =>
      local.run(async () => {
        await turn(options.signal);
        return send().catch(holdAll);
      }, options),
  };
}
