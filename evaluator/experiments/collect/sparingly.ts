/** A fault that every request meets is told once a minute. */
export function sparingly(report: (message: string) => void): (message: string) => void {
  const told = new Set<string>();
  let since = Date.now();
  return (message) => {
    if (Date.now() - since > 60_000) {
      told.clear();
      since = Date.now();
    }
    if (told.has(message) || told.size >= 20) return;
    told.add(message);
    report(message);
  };
}
