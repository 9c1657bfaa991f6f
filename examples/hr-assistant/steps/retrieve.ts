import MiniSearch from 'minisearch';
import { type Policy, policies } from '../handbook.js';
import { termsOf } from './terms.js';

const CANDIDATES = 6;

const index = new MiniSearch<Policy>({ fields: ['text'], storeFields: ['text'], tokenize: termsOf });
index.addAll(policies);

/** The policies that match best by BM25. */
export function retrieve(query: string): Policy[] {
  return index
    .search(query)
    .slice(0, CANDIDATES)
    .map(({ id, text, score }) => ({ id, text, score }));
}
