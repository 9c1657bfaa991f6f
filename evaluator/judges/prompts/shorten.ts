import { estimateTokens } from './tokens.js';

/** Below this, a text is not worth judging. */
const LEAST_TOKENS = 30;
const GAP_TOKENS = 10;

export function materialTokens(material: Record<string, string>): number {
  return Object.values(material).reduce((sum, text) => sum + estimateTokens(text), 0);
}

/** Keeps the start and the end of a text, and says how much lay between. */
export function shortenText(text: string, tokens: number): string {
  const size = estimateTokens(text);
  if (size <= tokens) return text;
  const kept = Math.floor((text.length * Math.max(0, tokens - GAP_TOKENS)) / size);
  const head = Math.ceil(kept * 0.7);
  const tail = text.slice(text.length - (kept - head));
  return `${text.slice(0, head)}\n[… ${text.length - kept} characters left out …]\n${tail}`;
}

/** Cuts the longest texts to one length, so that short ones such as the question stay whole. */
export function shortenMaterial(material: Record<string, string>, tokens: number): Record<string, string> {
  const sizes = Object.values(material)
    .map(estimateTokens)
    .sort((a, b) => a - b);
  let left = tokens;
  for (const [index, size] of sizes.entries()) {
    const share = Math.max(LEAST_TOKENS, Math.floor(left / (sizes.length - index)));
    if (size > share) {
      return Object.fromEntries(Object.entries(material).map(([label, text]) => [label, shortenText(text, share)]));
    }
    left -= size;
  }
  return material;
}
