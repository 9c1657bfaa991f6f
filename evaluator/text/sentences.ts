import { analyse } from './analysed-text.js';

/** The sentences, lines and list items of a text, each an exact substring of it. */
export function splitSentences(text: string): string[] {
  const analysed = analyse(text);
  return analysed.sentences.map(({ terms }) => analysed.quote(terms));
}
