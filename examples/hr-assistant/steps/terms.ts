const COMMON_WORDS = new Set(
  `a about an and any are as at be big by can could do does for from get how i if in is it long many may me much must my of
   on or s should soon that the there to up we what when where which who will with would you your`.split(/\s+/),
);

/** The words of a text that carry its meaning, without their endings. */
export function termsOf(text: string): string[] {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word) => !COMMON_WORDS.has(word)).map((word) => word.replace(/(?<=...)(ing|ed|es|e|s)$/, ''));
}

/** The share of the query's terms that the text holds, from 0 to 1. */
export function coverage(query: string, text: string): number {
  const wanted = new Set(termsOf(query));
  const held = new Set(termsOf(text));
  return [...wanted].filter((term) => held.has(term)).length / Math.max(wanted.size, 1);
}
