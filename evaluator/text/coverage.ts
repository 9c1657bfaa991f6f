import type { AnalysedText } from './analysed-text.js';
import { type Match, matchTerms } from './match.js';
import type { Term } from './term.js';
import type { TermIndex } from './term-index.js';

/** The least coverage at which a text counts as holding a fact. */
export const HOLDS_FACT = 0.5;

/** What is left of the weight of a word that only repeats the question. */
const ECHO = 0.2;
const FUNCTION_WORD = 0.01;

/** How much of a fact a text holds, from 0 to 1. Words that only repeat the question count for less. */
export function coverage(fact: AnalysedText, text: AnalysedText, question?: AnalysedText): number {
  return heldShare(matchTerms(fact.terms, text), question);
}

export function heldShare(matches: readonly Match[], question?: TermIndex): number {
  let held = 0;
  let total = 0;
  for (const { term, credit } of matches) {
    const weight = newWeight(term, question);
    total += weight;
    held += weight * credit;
  }
  return total === 0 ? 0 : held / total;
}

/** How much a term says that the question did not. */
export function newWeight(term: Term, question: TermIndex | undefined): number {
  return (term.weight || FUNCTION_WORD) * (echoes(term, question) ? ECHO : 1);
}

export function echoes(term: Term, question: TermIndex | undefined): boolean {
  return question !== undefined && term.weight > 0 && question.keys.has(term.key);
}
