import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../errors/input-error.js';
import { onceEach } from '../../errors/once-each.js';
import type { Answer, JudgeNews, Reply, SharedSetup, Task } from './messages.js';
import { presentWorkers } from './presence.js';
import type { Connection } from './redis.js';
import { TaskBoard } from './task-board.js';

const CHECK_MS = 1000;
/** Longer than a worker takes to say that it is there. */
const WARN_AFTER_MS = 4000;
const MOST_WARNINGS = 100;

interface Options {
  /** With `Infinity`, it also outwaits workers that refuse. */
  timeoutSeconds: number;
  warn(message: string): void;
  onJudgeNews(news: JudgeNews): void;
}

/** Gets tasks answered by whichever workers there are, and says so when there are none. */
export class Coordinator {
  readonly #connection: Connection;
  readonly #options: Options;
  readonly #board: TaskBoard;
  readonly #waiting = new Map<number, (answer: Answer | undefined) => void>();
  readonly #refusing = new Set<string>();
  readonly #warnOnce: (message: string) => void;
  readonly #stop = new AbortController();
  readonly #clock: NodeJS.Timeout;
  #tasks = 0;
  #isClosed = false;
  /** When there was last no reason to think that the work is stuck. */
  #wellAt = performance.now();
  #hasToldOfDelay = false;
  #redisFault: string | undefined;

  constructor(connection: Connection, options: Options) {
    this.#connection = connection;
    this.#options = options;
    this.#warnOnce = onceEach(options.warn, MOST_WARNINGS);
    this.#board = new TaskBoard(connection);
    this.#clock = setInterval(() => this.#watchTheTime(), CHECK_MS);
    void this.#repeat(async () => this.#take(await this.#board.nextReply()));
    void this.#repeat(() => this.#check().then(() => sleep(CHECK_MS, undefined, { ref: false })));
  }

  /** Aborts, with an `InputError`, when no worker will do the work. */
  get stopped(): AbortSignal {
    return this.#stop.signal;
  }

  /** Before any task. */
  begin(setup: SharedSetup): void {
    const looking = this.#board.share(setup).then(() => presentWorkers(this.#connection.redis));
    void looking.then((workers) => workers.length === 0 && this.#tellOfDelay(), this.#noteFault);
  }

  /** Gives nothing for a task that is withdrawn. */
  ask(task: Task): Promise<Answer | undefined> {
    if (this.stopped.aborted || this.#isClosed) return Promise.resolve(undefined);
    if (this.#waiting.size === 0) this.#wellAt = performance.now();
    const number = ++this.#tasks;
    this.#board.post(number, task).catch(this.#noteFault);
    return new Promise((resolve) => this.#waiting.set(number, resolve));
  }

  withdrawAll(): void {
    for (const number of this.#waiting.keys()) this.#settle(number, undefined);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#clock);
    this.withdrawAll();
    await this.#board.close();
  }

  readonly #noteFault = (error: unknown): void => {
    this.#redisFault = messageOf(error);
  };

  async #repeat(step: () => Promise<void>): Promise<void> {
    while (!this.#isClosed) {
      await step().catch((error: unknown) => {
        this.#noteFault(error);
        return sleep(CHECK_MS, undefined, { ref: false });
      });
    }
  }

  async #check(): Promise<void> {
    await this.#board.renew();
    const workers = await presentWorkers(this.#connection.redis);
    if (workers.length > 0 && this.#redisFault === undefined) this.#allIsWell();
    this.#redisFault = undefined;
  }

  async #take(reply: Reply | undefined): Promise<void> {
    if (!reply) return;
    this.#allIsWell();
    if ('refused' in reply) return this.#takeRefusal(reply);
    for (const warning of reply.warnings ?? []) this.#warnOnce(warning);
    this.#settle(reply.task, reply.answer);
    if (reply.judge) this.#options.onJudgeNews(reply.judge);
  }

  async #takeRefusal({ task, worker, refused }: Extract<Reply, { refused: string }>): Promise<void> {
    const message = `The worker ${worker} refuses the work. ${refused}`;
    this.#refusing.add(worker);
    const workers = await presentWorkers(this.#connection.redis);
    const mayGiveUp = Number.isFinite(this.#options.timeoutSeconds) && workers.includes(worker);
    if (mayGiveUp && workers.every((each) => this.#refusing.has(each))) return this.#giveUp(message);
    this.#warnOnce(message);
    await this.#board.postAgain(task);
  }

  #settle(number: number, answer: Answer | undefined): void {
    this.#waiting.get(number)?.(answer);
    if (this.#waiting.delete(number)) this.#board.withdraw(number, answer === undefined).catch(this.#noteFault);
  }

  #allIsWell(): void {
    this.#wellAt = performance.now();
    this.#hasToldOfDelay = false;
  }

  #watchTheTime(): void {
    if (this.#waiting.size === 0) return;
    const stuckMs = performance.now() - this.#wellAt;
    const { timeoutSeconds } = this.#options;
    // A check takes place only every so often, which a short time-out must not take for a fault.
    if (stuckMs > Math.max(timeoutSeconds * 1000, 2 * CHECK_MS)) {
      this.#giveUp(`Gave up after ${timeoutSeconds} s. ${this.#obstacle()}`);
    } else if (stuckMs > WARN_AFTER_MS) this.#tellOfDelay();
  }

  #tellOfDelay(): void {
    const { timeoutSeconds, warn } = this.#options;
    const limit = Number.isFinite(timeoutSeconds) ? ` for up to ${timeoutSeconds} s` : '';
    if (!this.#hasToldOfDelay) warn(`${this.#obstacle()}\nWaiting${limit}.`);
    this.#hasToldOfDelay = true;
  }

  #obstacle(): string {
    const { redis, place } = this.#connection;
    if (redis.status !== 'ready') return `Redis at ${place} does not answer.`;
    if (this.#redisFault !== undefined) return `Redis at ${place} says: ${this.#redisFault}`;
    return `No worker is listening. Start one with: otel-eval worker --queue ${place}`;
  }

  #giveUp(message: string): void {
    this.#stop.abort(new InputError(message));
    this.withdrawAll();
  }
}
