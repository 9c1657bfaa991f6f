import { setImmediate } from 'node:timers/promises';

export interface Pace {
  /** How many items are worked on at once. */
  window: number;
  /** How long new work may keep I/O, and Ctrl-C, waiting. */
  busyMs: number;
}

/** Works on several items at once, and yields the results in the order of the items. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  { window, busyMs }: Pace,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const inFlight: Promise<Result>[] = [];
  let busySince = performance.now();
  for (const item of items) {
    const result = work(item);
    // It is awaited in its turn; until then a rejection must not count as unhandled.
    result.catch(() => {});
    inFlight.push(result);
    const oldest = inFlight.length >= window ? inFlight.shift() : undefined;
    if (oldest) yield await oldest;
    if (performance.now() - busySince >= busyMs) {
      await setImmediate();
      busySince = performance.now();
    }
  }
  for (const result of inFlight) yield await result;
}
