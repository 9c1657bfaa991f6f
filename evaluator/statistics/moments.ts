export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The sum of products of the deviations from each list's mean. */
export function sumOfProducts(first: readonly number[], second: readonly number[]): number {
  const [firstMean, secondMean] = [mean(first), mean(second)];
  return first.reduce((sum, value, index) => sum + (value - firstMean) * ((second[index] ?? 0) - secondMean), 0);
}
