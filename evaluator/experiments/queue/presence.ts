import type { Redis } from 'ioredis';
import { KEYS } from './messages.js';
import { NOW_MS } from './redis.js';

export const HEARTBEAT_MS = 2000;
const GONE_AFTER_MS = 10_000;

const FORGET_THE_GONE = `${NOW_MS} redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${GONE_AFTER_MS})`;

// BullMQ finds its workers with CLIENT LIST, which some hosted servers forbid, and which lists those that hang too.
export async function announce(redis: Redis, worker: string): Promise<void> {
  await redis.eval(`${FORGET_THE_GONE} redis.call('ZADD', KEYS[1], now, ARGV[1])`, 1, KEYS.workers, worker);
}

export async function presentWorkers(redis: Redis): Promise<string[]> {
  const script = `${FORGET_THE_GONE} return redis.call('ZRANGE', KEYS[1], 0, -1)`;
  return (await redis.eval(script, 1, KEYS.workers)) as string[];
}
