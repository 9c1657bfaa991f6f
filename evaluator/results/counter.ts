const MOST_TEXTS = 100;

/** Counts texts. Past the first hundred different ones it takes no new text, so that it cannot grow with the input. */
export class Counter {
  readonly #counts = new Map<string, number>();

  add(text: string): void {
    const count = this.#counts.get(text);
    if (count !== undefined || this.#counts.size < MOST_TEXTS) this.#counts.set(text, (count ?? 0) + 1);
  }

  /** Commonest first. */
  counts(): [text: string, count: number][] {
    return [...this.#counts].sort((a, b) => b[1] - a[1]);
  }

  commonest(): string | undefined {
    return this.counts()[0]?.[0];
  }
}
