/** Gives each warning the first time only, and no more than `most` of them. */
export function onceEach(warn: (message: string) => void, most = Infinity): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (given.has(message) || given.size >= most) return;
    given.add(message);
    warn(message);
  };
}
