/** Holm's adjusted p-values, in the order given: the chance of any false alarm among them stays at the stated level. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let highest = 0;
  for (const [rank, [index, pValue]] of [...pValues.entries()].sort((a, b) => a[1] - b[1]).entries()) {
    highest = Math.max(highest, pValue * (pValues.length - rank));
    adjusted[index] = Math.min(1, highest);
  }
  return adjusted;
}
