import { setImmediate } from 'node:timers/promises';

const BUSY_MS = 50;

/** Works on up to `window` items at once, and yields the results in the order of the items. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  window: number,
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
    // Work that never waits for I/O would otherwise keep Ctrl-C from being heard.
    if (performance.now() - busySince > BUSY_MS) {
      await setImmediate();
      busySince = performance.now();
    }
  }
  for (const result of inFlight) yield await result;
}
