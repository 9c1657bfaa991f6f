import { distance } from 'fastest-levenshtein';

/** The exact distance takes time in proportion to the product of the lengths. */
const MOST_CELLS = 4_000_000;
const BLOCK = 256;

/** The Levenshtein distance. Long texts are compared block by block, which is linear and can only overstate it. */
export function editDistance(first: string, second: string): { edits: number; exact: boolean } {
  const shorter = Math.min(first.length, second.length);
  let start = 0;
  while (start < shorter && first.charCodeAt(start) === second.charCodeAt(start)) start++;
  let end = 0;
  while (
    end < shorter - start &&
    first.charCodeAt(first.length - 1 - end) === second.charCodeAt(second.length - 1 - end)
  )
    end++;
  const [a, b] = [first.slice(start, first.length - end), second.slice(start, second.length - end)];
  if (a.length * b.length <= MOST_CELLS) return { edits: distance(a, b), exact: true };

  const blocks = Math.ceil(Math.min(a.length, b.length) / BLOCK);
  const block = (text: string, index: number): string =>
    text.slice(Math.floor((text.length * index) / blocks), Math.floor((text.length * (index + 1)) / blocks));
  let edits = 0;
  for (let index = 0; index < blocks; index++) edits += distance(block(a, index), block(b, index));
  return { edits: Math.min(edits, Math.max(a.length, b.length)), exact: false };
}
