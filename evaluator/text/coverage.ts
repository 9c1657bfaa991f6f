import type { AnalysedText } from './analysed-text.js';

/** The least coverage at which a text counts as holding a fact. */
export const HOLDS_FACT = 0.5;

/** How much of a fact a text holds, from 0 to 1. Words that only repeat the question count for less. */
export function coverage(fact: AnalysedText, text: AnalysedText, question?: AnalysedText): number {
  let held = 0;
  let total = 0;
  for (const term of fact.terms) {
    const weight = (term.weight || 0.01) * (question?.keys.has(term.key) ? 0.3 : 1);
    total += weight;
    if (text.keys.has(term.key)) held += weight;
  }
  return total === 0 ? 0 : held / total;
}
