/** `flatMap`, which in Node 20 takes several times as long as this loop. */
export function joined<Item, Part>(items: readonly Item[], partsOf: (item: Item) => readonly Part[]): Part[] {
  const all: Part[] = [];
  for (const item of items) {
    const parts = partsOf(item);
    for (let at = 0; at < parts.length; at++) all.push(parts[at] as Part);
  }
  return all;
}
