import { analyse } from '../../text/analysed-text.js';
import type { Passage } from './read-passages.js';

/** The words of a text that say something, the same for their inflections. */
export function wordsOf(text: string): Set<string> {
  return new Set(analyse(text).terms.flatMap(({ key, weight }) => (weight > 0 ? key : [])));
}

/** Finds the passages that share words with a text, those with the rarest words first. */
export function passageIndex(passages: Passage[]): (text: string) => Passage[] {
  const holders = new Map<string, Passage[]>();
  for (const passage of passages) {
    for (const word of wordsOf(passage.text)) if (!holders.get(word)?.push(passage)) holders.set(word, [passage]);
  }
  return (text) => {
    const scores = new Map<Passage, number>();
    for (const word of wordsOf(text)) {
      const holding = holders.get(word) ?? [];
      const rarity = Math.log(1 + passages.length / holding.length);
      for (const passage of holding) scores.set(passage, (scores.get(passage) ?? 0) + rarity);
    }
    return [...scores].sort((a, b) => b[1] - a[1]).map(([passage]) => passage);
  };
}
