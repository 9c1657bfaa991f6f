import { type AnalysedText, analyse } from '../../text/analysed-text.js';
import { analysed, LOOK_BACK, type Passage } from './passages.js';

/** A text that draws this much on others was cut from them, not reworded. */
export const WHOLLY = 0.95;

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

/** The share of a text's pairs of neighbouring content words that the passages have too: copying, not a common subject. */
export function copiesFrom(text: string, passages: Passage[]): number {
  const followers = new Map<string, Set<string>>();
  eachPair(analyse(text), (word, next) => followers.set(word, (followers.get(word) ?? new Set<string>()).add(next)));
  const pairsLeft = (): number => [...followers.values()].reduce((sum, { size }) => sum + size, 0);
  const all = pairsLeft();
  if (all === 0) return 0;
  for (const passage of passages.slice(-LOOK_BACK)) {
    eachPair(analysed(passage), (word, next) => followers.get(word)?.delete(next));
  }
  return 1 - pairsLeft() / all;
}

function eachPair({ terms }: AnalysedText, visit: (word: string, next: string) => void): void {
  let word: string | undefined;
  for (const { key, weight } of terms) {
    if (weight === 0) continue;
    if (word !== undefined) visit(word, key);
    word = key;
  }
}
