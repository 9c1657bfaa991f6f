import type { Workers } from '../score/jobs/job.js';

export type Pace = Pick<Workers, 'sessionsPerJob' | 'window'>;

/** Works through items in batches, several batches at once. */
export class Lane<Item> {
  readonly #waiting = new Set<Item>();
  readonly #pace: Pace;
  readonly #work: (items: Item[]) => Promise<void>;
  #inFlight = 0;

  /** `work` must not reject. */
  constructor(pace: Pace, work: (items: Item[]) => Promise<void>) {
    this.#pace = pace;
    this.#work = work;
  }

  add(items: Item[]): void {
    for (const item of items) this.#waiting.add(item);
    while (this.#inFlight < this.#pace.window && this.#waiting.size > 0) {
      this.#inFlight++;
      void this.#work(this.#nextBatch()).then(() =>
        // Not at once: reading, and the replies of the other lane, get their turn.
        setImmediate(() => {
          this.#inFlight--;
          this.add([]);
        }),
      );
    }
  }

  #nextBatch(): Item[] {
    const batch: Item[] = [];
    for (const item of this.#waiting) {
      this.#waiting.delete(item);
      if (batch.push(item) === this.#pace.sessionsPerJob) break;
    }
    return batch;
  }
}
