import { setImmediate } from 'node:timers/promises';

/** Works on `window` items at once, and yields the results in the order of the items. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  window: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const inFlight: Promise<Result>[] = [];
  for (const item of items) {
    const result = work(item);
    // It is awaited in its turn; until then a rejection must not count as unhandled.
    result.catch(() => {});
    inFlight.push(result);
    const oldest = inFlight.length >= window ? inFlight.shift() : undefined;
    if (oldest) yield await oldest;
    // Lets requests leave, and replies and Ctrl-C come in.
    await setImmediate();
  }
  for (const result of inFlight) yield await result;
}
