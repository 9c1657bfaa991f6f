import type { ConcernedMetric } from '../../concern.js';
import { counted, listed, quote } from '../../evidence/wording.js';
import type { Outcome, Subject } from '../../metric.js';
import { rememberedFor } from '../../once-per-run.js';
import type { Definition } from '../definition.js';
import { type JudgedRanking, judgedRanking } from './judge-ranking.js';
import {
  averagePrecision,
  f1,
  hit,
  ndcg,
  precision,
  type RankingMeasure,
  recall,
  reciprocalRank,
} from './ranking-measures.js';

const MEASURES: [name: string, measure: RankingMeasure, description: string][] = [
  ['retrieval_precision', precision, 'The share of the retrieved documents that are expected ones.'],
  ['retrieval_recall', recall, 'The share of the expected documents that were retrieved.'],
  ['retrieval_f1', f1, 'The harmonic mean of retrieval precision and recall.'],
  ['hit_rate', hit, 'Whether any expected document was retrieved.'],
  ['mrr', reciprocalRank, 'One over the rank of the first expected document.'],
  ['map', averagePrecision, 'The precision at the rank of each expected document, averaged; a missing one counts 0.'],
  ['ndcg', ndcg, 'The gain of the expected documents, discounted by rank, as a share of the best possible.'],
];
const NEEDS = ['document_ids or contexts'];

export function retrievalMetrics(): ConcernedMetric[] {
  return MEASURES.map(([name, measure, description]) => ({
    name,
    description,
    target: 'answer',
    concern: 'documents',
    needs: NEEDS,
    measure: (subject) => measureRanking(subject, measure),
  }));
}

export const retrievalDefinitions: Definition[] = MEASURES.map(([name, measure, description]) => ({
  name,
  description,
  needs: NEEDS,
  measures: 'documents',
  concern: 'documents',
  byDefault: 'where the case names its documents',
  options: { k: 'optional' },
  build: ({ k }) => ({ variant: k?.toString(), measure: (subject) => measureRanking(subject, measure, k) }),
}));

function measureRanking(subject: Subject, measure: RankingMeasure, k?: number): Outcome {
  const ranking = judgedRanking(subject);
  if ('skipped' in ranking) return ranking;
  const value = measure({ gains: ranking.found.map(({ length }) => length), expected: ranking.expected.length }, k);
  if (k !== undefined) return { value, explanation: explain(ranking, k) };
  // The seven metrics of a list say the same of it.
  return { value, explanation: rememberedFor(subject.run, ranking, () => explain(ranking)) };
}

function explain({ unit, expected, found }: JudgedRanking, k?: number): string {
  const top = found.slice(0, k);
  const held = new Set(top.flat());
  const ranks = top.flatMap((items, index) => (items.length > 0 ? [String(index + 1)] : []));
  const missing = expected.filter((item) => !held.has(item));
  return [
    `Found ${held.size} of ${counted(expected.length, `expected ${unit}`)}`,
    top.length < found.length ? ` in the first ${top.length} of ${found.length}` : ` among ${found.length}`,
    ranks.length > 0 ? `, at rank${ranks.length > 1 ? 's' : ''} ${listed(ranks)}` : '',
    missing.length > 0 ? `; not ${listed(missing.map(quote))}.` : '.',
  ].join('');
}
