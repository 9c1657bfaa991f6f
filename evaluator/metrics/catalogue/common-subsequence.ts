/** The length of the longest sequence that both hold in order. It takes time in the product of their lengths. */
export function commonSubsequence(a: string[], b: string[]): number {
  const numbers = new Map(b.map((item, index) => [item, index]));
  const columns = Int32Array.from(b, (item) => numbers.get(item) as number);
  const row = new Int32Array(b.length + 1);
  for (const item of a) {
    const number = numbers.get(item);
    if (number === undefined) continue;
    for (let column = 0, diagonal = 0; column < columns.length; column++) {
      const above = row[column + 1] as number;
      row[column + 1] = columns[column] === number ? diagonal + 1 : Math.max(above, row[column] as number);
      diagonal = above;
    }
  }
  return row[b.length] as number;
}
