import { param, step } from 'otel-eval/instrumentation';
import type { Policy } from '../hr-assistant/handbook.js';
import { chooseAnswerer } from '../hr-assistant/steps/answer.js';
import { rerank } from '../hr-assistant/steps/rerank.js';
import { retrieve as searchKeywords } from '../hr-assistant/steps/retrieve.js';
import { fuseRankings } from './fuse-rankings.js';
import { searchVectors } from './vector-search.js';

/** Every retriever hands the writer at most this many policies. */
const KEPT = 3;
const CANDIDATES = 6;

const keyword = step('keyword_search', { kind: 'retrieval' }, (query: string) => searchKeywords(query).slice(0, KEPT));
const vector = step('vector_search', { kind: 'retrieval' }, (query: string) => searchVectors(query).slice(0, KEPT));
const hybrid = step('hybrid_search', { kind: 'retrieval' }, (query: string) =>
  fuseRankings([searchKeywords(query), searchVectors(query).slice(0, CANDIDATES)]).slice(0, CANDIDATES),
);
const keepBest = step('rerank', { kind: 'rerank' }, (query: string, found: Policy[]) => rerank(query, found, KEPT));

const RETRIEVERS = new Map<string, (query: string) => Policy[]>([
  ['keyword', keyword],
  ['vector', vector],
  ['hybrid', (query) => keepBest(query, hybrid(query))],
]);

const { provider, model, answer } = chooseAnswerer();
const write = step('answer', { kind: 'llm', provider, model }, answer);

export default step('retriever-benchmark', { kind: 'chain' }, (question: string) => {
  const name = param('retriever', 'keyword');
  const retrieve = RETRIEVERS.get(name);
  if (!retrieve) throw new Error(`There is no retriever "${name}". Choose from ${[...RETRIEVERS.keys()].join(', ')}.`);
  return write(question, retrieve(question));
});
