import { analyse } from '../../text/analysed-text.js';
import { analysed, LOOK_BACK, type Passage } from './passages.js';

/** The content words of a text, each once, without those of the question. */
export function newWords(text: string, question?: string | null): string[] {
  const asked = question ? analyse(question).keys : undefined;
  const words = new Set<string>();
  for (const { key, weight } of analyse(text).terms) if (weight > 0 && !asked?.has(key)) words.add(key);
  return [...words];
}

/** The share of a text's content words that come from the passages. The question's words do not count. */
export function drawsOn(text: string, passages: Passage[], question?: string | null): number {
  const words = newWords(text, question);
  if (words.length === 0) return 0;
  const vocabularies = passages.slice(-LOOK_BACK).map((passage) => analysed(passage).keys);
  return words.filter((word) => vocabularies.some((keys) => keys.has(word))).length / words.length;
}
