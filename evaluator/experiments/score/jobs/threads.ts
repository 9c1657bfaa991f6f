import { Worker } from 'node:worker_threads';
import { RESULTS_FILE } from '../../../results/read-experiment.js';
import type { RunResult } from '../../../results/run-result.js';
import { type Job, type ScoredJob, SESSIONS_PER_JOB, type Workers } from './job.js';
import type { Setup } from './job-scorer.js';

/** So that a thread has its next job at hand, and need not wait for a slower one's to be taken first. */
const JOBS_PER_THREAD = 16;

/** The results are in the text of `results.jsonl` already, and parsing that is quicker than cloning them too. */
export type ThreadReply = Omit<ScoredJob, 'results'>;

export function openThreads(count: number, setup: Setup): Workers {
  const threads = Array.from({ length: count }, () => new Thread(setup));
  return {
    sessionsPerJob: SESSIONS_PER_JOB,
    window: count * JOBS_PER_THREAD,
    score: (job) => threads.reduce((a, b) => (b.load < a.load ? b : a)).score(job),
    close: async () => void (await Promise.all(threads.map((thread) => thread.close()))),
  };
}

function withResults(reply: ThreadReply): ScoredJob {
  const lines = reply.texts[RESULTS_FILE]?.split('\n').slice(0, -1) ?? [];
  return { ...reply, results: lines.map((line) => JSON.parse(line) as RunResult) };
}

/** A thread answers its jobs in the order in which it got them. */
class Thread {
  readonly #worker: Worker;
  readonly #waiting: { resolve(scored: ScoredJob): void; reject(error: unknown): void }[] = [];
  #failure: unknown;

  constructor(setup: Setup) {
    this.#worker = new Worker(new URL('./scoring-thread.js', import.meta.url), { workerData: setup })
      .on('message', (reply: ThreadReply) => this.#waiting.shift()?.resolve(withResults(reply)))
      .on('error', (error) => this.#fail(error))
      .on('exit', (status) => this.#fail(new Error(`A scoring thread ended early, with status ${status}.`)));
  }

  get load(): number {
    return this.#waiting.length;
  }

  score(job: Job): Promise<ScoredJob> {
    if (this.#failure) return Promise.reject(this.#failure);
    this.#worker.postMessage({ ...job, withTexts: true });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    for (const { reject } of this.#waiting.splice(0)) reject(this.#failure);
  }
}
