import type { Redis } from 'ioredis';
import { codeOf, InputError, messageOf } from '../../errors/input-error.js';
import { loadOptionalPeer } from '../../errors/optional-peer.js';

const LONGEST_RECONNECT_MS = 1000;
/** Far longer than any command here blocks. A peer that vanished without closing is noticed by this. */
const SILENCE_MS = 30_000;

export interface Connection {
  bullmq: typeof import('bullmq');
  redis: Redis;
  /** The address without its credentials. */
  place: string;
}

/**
 * A first connection that fails is the user's to mend. After that, commands wait for as long as Redis is away and are
 * then sent: whoever must not wait for ever watches the time.
 */
export async function connect(url: string): Promise<Connection> {
  const place = placeOf(url);
  const [bullmq, { Redis }] = await loadOptionalPeer('bullmq ioredis', '--queue', () =>
    Promise.all([import('bullmq'), import('ioredis')]),
  );
  let hasConnected = false;
  let failure: unknown;
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: true,
    maxRetriesPerRequest: null,
    socketTimeout: SILENCE_MS,
    retryStrategy: (tries) => (hasConnected ? Math.min(tries * 100, LONGEST_RECONNECT_MS) : null),
  });
  redis.on('error', (error) => {
    failure = error;
  });
  try {
    await redis.connect();
    await redis.ping();
    // A database that does not exist is only reported, and the commands then go to database 0.
    if (failure) throw failure;
  } catch (error) {
    if (redis.status !== 'end') redis.disconnect();
    const reason = failure instanceof AggregateError ? failure.errors[0] : (failure ?? error);
    const advice =
      codeOf(reason) === 'ECONNREFUSED'
        ? 'nothing listens there. Start Redis, or correct'
        : `${messageOf(reason).replace(/\.$/, '')}. Check`;
    throw new InputError(`Cannot use Redis at ${place}: ${advice} --queue or queue.url.`);
  }
  hasConnected = true;
  return { bullmq, redis, place };
}

function placeOf(url: string): string {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address?.hostname || !/^rediss?:$/.test(address.protocol) || !/^\/?\d*$/.test(address.pathname)) {
    throw new InputError('--queue takes the address of a Redis server, such as redis://localhost:6379.');
  }
  return `${address.protocol}//${address.host}${address.pathname}`;
}

/** For tidying up, which must not hang on a Redis that is away. Returns whether the work ended in time. */
export async function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false);
  });
  const ended = work.catch(() => {}).then(() => true);
  return Promise.race([ended, late]).finally(() => clearTimeout(timer));
}

/** Lua. The machines' own clocks need not agree. */
export const NOW_MS = "local time = redis.call('TIME') local now = time[1] * 1000 + time[2] / 1000";
