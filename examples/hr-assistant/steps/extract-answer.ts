import type { Policy } from '../handbook.js';
import { coverage } from './terms.js';

export const DECLINE = "Sorry, I can't answer that from the HR policies.";

const NEXT_QUESTION = /\?|,? and (?=(?:how|what|when|where|which|who|why|do|does|can|is|are)\b)/i;
const LEAST_COVERAGE = 0.5;

/** For each thing that was asked, quotes the shortest of the sentences that cover it best, if that is well enough. */
export function extractAnswer(query: string, policies: Policy[]): string {
  const sentences = policies.flatMap(({ text }) => sentencesOf(text));
  const quotes = query.split(NEXT_QUESTION).flatMap((asked) => {
    const [best] = sentences.toSorted((a, b) => coverage(asked, b) - coverage(asked, a) || a.length - b.length);
    return best !== undefined && coverage(asked, best) >= LEAST_COVERAGE ? [best] : [];
  });
  return [...new Set(quotes)].join(' ') || DECLINE;
}

function sentencesOf(markdown: string): string[] {
  return markdown
    .replace(/^#.*$/gm, '')
    .trim()
    .split(/(?<=[.!?])\s+/);
}
