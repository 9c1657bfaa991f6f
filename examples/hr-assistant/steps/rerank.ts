import type { Policy } from '../handbook.js';
import { coverage } from './terms.js';

/**
 * Keeps the policies that cover most of the query. Its flaw is a common one: it judges each against the whole query,
 * so in a question on two topics, two policies on the wordier topic can crowd out the only one on the other.
 */
export function rerank(query: string, candidates: Policy[], topK: number): Policy[] {
  return candidates
    .map((policy) => ({ ...policy, score: coverage(query, policy.text) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, topK);
}
