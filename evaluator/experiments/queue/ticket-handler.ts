import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { messageOf } from '../../errors/input-error.js';
import { packageVersion } from '../../results/version.js';
import type { ScoreSettings } from '../score/score-settings.js';
import { KEYS, LEASE_MS, type Outcome, type Reply, type SharedSetup, type Task, type Ticket } from './messages.js';
import type { PortableSettings } from './portable-settings.js';
import { openWorkerScoring, type WorkerScoring } from './worker-scoring.js';

const MOST_SCORINGS = 8;
const MOST_TRIES = 5;
const TRIES_SECONDS = 3600;
/** A worker that refuses would otherwise take every job, being the fastest. */
const PAUSE_AFTER_REFUSAL_MS = 1000;

export interface Surroundings {
  worker: string;
  redis: Redis;
  complete(portable: PortableSettings): ScoreSettings;
  onTask(scoring: WorkerScoring): void;
  say(message: string): void;
  warn(message: string): void;
  /** Aborts when the worker ends with work unfinished, which is then left to another. */
  signal: AbortSignal;
}

type Opened = WorkerScoring | { refused: string } | undefined;

/** Does a job's task, and replies. A task that is gone is passed over: it was withdrawn, or will be posted again. */
export function ticketHandler(surroundings: Surroundings): (ticket: Ticket) => Promise<void> {
  const { worker, redis, complete, onTask, say, warn, signal } = surroundings;
  /** The last used comes last. */
  const scorings = new Map<string, Promise<Opened>>();

  async function open({ version, scoring }: Ticket): Promise<Opened> {
    const stored = version === packageVersion() ? await redis.get(KEYS.setup(scoring)) : undefined;
    if (stored === null) return undefined;
    try {
      if (!stored) throw new Error(`It is otel-eval ${packageVersion()}, and the scoring is ${version}.`);
      const setup = JSON.parse(stored) as SharedSetup;
      const opened = await openWorkerScoring(setup, complete(setup.settings), redis, { warn, signal });
      say(`Taking part in a scoring${opened.judge ? `, with the judge ${opened.judge.name}` : ''}.`);
      return opened;
    } catch (error) {
      warn(`This worker refuses a scoring. ${messageOf(error)}`);
      return { refused: messageOf(error) };
    }
  }

  async function scoringOf(ticket: Ticket): Promise<Opened> {
    const opening = scorings.get(ticket.scoring) ?? open(ticket).catch(() => undefined);
    scorings.delete(ticket.scoring);
    scorings.set(ticket.scoring, opening);
    for (const old of [...scorings.keys()].slice(0, -MOST_SCORINGS)) scorings.delete(old);
    const opened = await opening;
    if (!opened) scorings.delete(ticket.scoring);
    return opened;
  }

  async function outcomeOf(ticket: Ticket): Promise<Outcome | undefined> {
    const scoring = await scoringOf(ticket);
    if (!scoring || 'refused' in scoring) return scoring;
    onTask(scoring);
    const task = await redis.get(KEYS.task(ticket.scoring, ticket.task));
    if (task === null) return undefined;
    const key = KEYS.tries(ticket.scoring, ticket.task);
    const [tries] = await Promise.all([redis.incr(key), redis.expire(key, TRIES_SECONDS)]);
    if (tries <= MOST_TRIES) return scoring.answer(JSON.parse(task) as Task);
    const failure = `${MOST_TRIES} workers ended during one job. Look for a custom metric that exits, or give them more memory.`;
    return { answer: { failure } };
  }

  return async (ticket) => {
    const outcome = await outcomeOf(ticket);
    if (!outcome || signal.aborted) return;
    const reply: Reply = { task: ticket.task, worker, ...outcome };
    const key = KEYS.replies(ticket.scoring);
    const sending = redis.multi().rpush(key, JSON.stringify(reply)).pexpire(key, LEASE_MS);
    await ('refused' in outcome ? sending : sending.del(KEYS.tries(ticket.scoring, ticket.task))).exec();
    if ('refused' in outcome) await sleep(PAUSE_AFTER_REFUSAL_MS);
  };
}
