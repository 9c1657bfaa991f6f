/** The sentences and lines of a text, each an exact substring of it. */
export function splitSentences(text: string): string[] {
  return text
    .split(/(?<=[.!?])\s(?=[^a-z])|(?<=[。！？])|\n/)
    .map((sentence) => sentence.trim())
    .filter((sentence) => /\p{L}|\p{N}/u.test(sentence));
}
