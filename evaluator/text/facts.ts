import { splitSentences } from './sentences.js';

/** The statements of a text that can be present or missing on their own, each an exact substring of it. */
export function splitFacts(text: string): string[] {
  return splitSentences(text).flatMap((sentence) => sentence.split(/; /));
}
