/** The items in order, `size` to a group but for the last. */
export function groupsOf<T>(items: T[], size: number): T[][] {
  const groups: T[][] = [];
  for (let from = 0; from < items.length; from += size) groups.push(items.slice(from, from + size));
  return groups;
}
