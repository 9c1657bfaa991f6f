import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { packageVersion } from '../../results/version.js';
import {
  KEYS,
  LEASE_MS,
  PREFIX,
  QUEUE_NAME,
  type Reply,
  type SharedSetup,
  type Task,
  type Ticket,
} from './messages.js';
import { type Connection, within } from './redis.js';

const TIDY_MS = 2000;

interface Posted {
  text: string;
  jobId: string;
  /** A job is also missing while its reply is on the way, so it takes two checks to count as lost. */
  wasMissing: boolean;
}

/**
 * One scoring's tasks in Redis. The coordinator holds each until it is answered, and puts back whatever Redis loses, so
 * Redis needs no persistence.
 */
export class TaskBoard {
  readonly #scoring = randomUUID();
  readonly #redis: Redis;
  /** A connection that waits for a reply can do nothing else. */
  readonly #listener: Redis;
  readonly #queue: Queue<Ticket>;
  readonly #posted = new Map<number, Posted>();
  #setup: string | undefined;
  #jobs = 0;

  constructor({ bullmq, redis }: Connection) {
    this.#redis = redis;
    this.#listener = redis.duplicate().on('error', () => {});
    this.#queue = new bullmq.Queue<Ticket>(QUEUE_NAME, {
      connection: redis,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    this.#queue.on('error', () => {});
  }

  async share(setup: SharedSetup): Promise<void> {
    this.#setup = JSON.stringify(setup);
    await this.#redis.set(KEYS.setup(this.#scoring), this.#setup, 'PX', LEASE_MS);
  }

  async post(number: number, task: Task): Promise<void> {
    this.#posted.set(number, { text: JSON.stringify(task), jobId: '', wasMissing: false });
    await this.#put(number, { lifo: false });
  }

  /** To the front, since the results are taken in order. */
  postAgain(number: number): Promise<void> {
    return this.#put(number, { lifo: true });
  }

  /** The job of a task that was answered removes itself. */
  async withdraw(number: number, withItsJob: boolean): Promise<void> {
    const jobId = this.#posted.get(number)?.jobId;
    this.#posted.delete(number);
    await Promise.all([
      this.#redis.del(KEYS.task(this.#scoring, number), KEYS.tries(this.#scoring, number)),
      withItsJob && jobId && this.#queue.remove(jobId),
    ]);
  }

  async nextReply(): Promise<Reply | undefined> {
    const popped = await this.#listener.blpop(KEYS.replies(this.#scoring), 2);
    return popped ? (JSON.parse(popped[1]) as Reply) : undefined;
  }

  /** Renews the leases, and posts again what is lost. */
  async renew(): Promise<void> {
    await this.#renewSetup();
    // While replies wait to be taken, a missing job has most likely been done.
    const hasReplies = (await this.#redis.llen(KEYS.replies(this.#scoring))) > 0;
    const checks = [...this.#posted].map(async ([number, posted]) => {
      const found = await Promise.all([
        this.#redis.pexpire(KEYS.task(this.#scoring, number), LEASE_MS),
        this.#redis.exists(this.#queue.toKey(posted.jobId)),
      ]);
      if (found.includes(0) && posted.wasMissing && !hasReplies) await this.postAgain(number);
      else posted.wasMissing = found.includes(0);
    });
    await Promise.all(checks);
  }

  /** After the tasks are withdrawn. Redis answers in order, so those are gone once the rest is. */
  async close(): Promise<void> {
    this.#setup = undefined;
    await within(TIDY_MS, this.#redis.del(KEYS.setup(this.#scoring), KEYS.replies(this.#scoring)));
    await within(TIDY_MS, this.#queue.close());
    this.#listener.disconnect();
    this.#redis.disconnect();
  }

  async #renewSetup(): Promise<void> {
    const key = KEYS.setup(this.#scoring);
    if ((await this.#redis.pexpire(key, LEASE_MS)) === 0 && this.#setup !== undefined) {
      await this.#redis.set(key, this.#setup, 'PX', LEASE_MS);
    }
  }

  async #put(number: number, { lifo }: { lifo: boolean }): Promise<void> {
    const posted = this.#posted.get(number);
    if (!posted) return;
    posted.jobId = `${this.#scoring}-${++this.#jobs}`;
    posted.wasMissing = false;
    const ticket = { version: packageVersion(), scoring: this.#scoring, task: number };
    // Both go down one connection, so the task is there before its job.
    await Promise.all([
      this.#redis.set(KEYS.task(this.#scoring, number), posted.text, 'PX', LEASE_MS),
      this.#queue.add('score', ticket, { jobId: posted.jobId, lifo }),
    ]);
  }
}
