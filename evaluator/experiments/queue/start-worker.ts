import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { messageOf } from '../../errors/input-error.js';
import { planMetrics } from '../score/metric-plan.js';
import { KEYS, PREFIX, QUEUE_NAME, type Ticket } from './messages.js';
import { type OwnSettings, settingsCompleter } from './portable-settings.js';
import { announce, HEARTBEAT_MS } from './presence.js';
import { connect, within } from './redis.js';
import { ticketHandler } from './ticket-handler.js';

/** A dead worker's job is free again after the sum of these. */
const STALLING = { lockDuration: 8000, stalledInterval: 2000 };
/** One is fetched while the other is scored. */
const LEAST_JOBS = 2;
/** BullMQ takes up a higher number only when a job ends. At two calls each, these fill the usual concurrency. */
const FIRST_JOBS = 4;
const FINISH_MS = 15_000;
const TIDY_MS = 1000;

export interface RunningWorker {
  name: string;
  place: string;
  /** Finishes the jobs in hand, and returns how many were done in all. */
  stop(): Promise<number>;
}

export async function startWorker(
  url: string,
  own: OwnSettings,
  { say, warn }: Record<'say' | 'warn', (message: string) => void>,
): Promise<RunningWorker> {
  // Loaded now, so that a broken module is told here, and the code in memory is that of the fingerprint.
  await planMetrics({ metricModules: own.metricModules });
  const complete = settingsCompleter(own);
  const { bullmq, redis, place } = await connect(url);
  const name = `${hostname()}-${process.pid}-${randomBytes(2).toString('hex')}`;
  const abandon = new AbortController();
  const handle = ticketHandler({
    worker: name,
    redis,
    complete,
    warn,
    signal: abandon.signal,
    say,
    onTask({ judge }) {
      // Enough to keep the judge busy; more would keep jobs from idle workers.
      worker.concurrency = Math.max(LEAST_JOBS, judge?.concurrency ?? 0);
    },
  });

  await announce(redis, name);
  const heartbeat = setInterval(() => redis.status === 'ready' && announce(redis, name).catch(() => {}), HEARTBEAT_MS);
  let done = 0;
  const worker = new bullmq.Worker<Ticket>(QUEUE_NAME, ({ data }) => handle(data), {
    connection: redis,
    prefix: PREFIX,
    concurrency: FIRST_JOBS,
    ...STALLING,
    // Otherwise the worker waits 15 s after a command that failed, as when Redis restarts.
    runRetryDelay: 1000,
  });
  worker.on('completed', () => done++);
  worker.on('failed', (_, error) => warn(`A job failed, and will be handed out again: ${messageOf(error)}`));
  // These are about connections and lost locks. The coordinator hands out again whatever gets no reply.
  worker.on('error', () => {});
  let isAway = false;
  redis.on('reconnecting', () => {
    if (!isAway) warn(`Redis at ${place} does not answer. Waiting for it.`);
    isAway = true;
  });
  redis.on('ready', () => {
    if (isAway) say('Redis is back.');
    isAway = false;
  });

  return {
    name,
    place,
    async stop() {
      await within(isAway ? TIDY_MS : FINISH_MS, worker.close());
      abandon.abort();
      clearInterval(heartbeat);
      await within(TIDY_MS, redis.zrem(KEYS.workers, name));
      await within(TIDY_MS, worker.disconnect());
      redis.disconnect();
      return done;
    },
  };
}
