import { setImmediate } from 'node:timers/promises';

/** Works on items until their weights fill the window, and yields the results in the order of the items. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  { window, weightOf }: { window: number; weightOf(item: Item): number },
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const inFlight: { result: Promise<Result>; weight: number }[] = [];
  let room = window;
  for (const item of items) {
    const started = { result: work(item), weight: weightOf(item) };
    // It is awaited in its turn; until then a rejection must not count as unhandled.
    started.result.catch(() => {});
    inFlight.push(started);
    room -= started.weight;
    while (room <= 0) {
      const oldest = inFlight.shift() as typeof started;
      room += oldest.weight;
      yield await oldest.result;
    }
    // Lets requests leave, and replies and Ctrl-C come in.
    await setImmediate();
  }
  for (const { result } of inFlight) yield await result;
}
