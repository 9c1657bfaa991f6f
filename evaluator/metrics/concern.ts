import type { Metric } from './metric.js';

/** What is the matter with a run that fails a metric. It tells root cause where to look. */
export type Concern =
  /** The answer is not the expected one. */
  | 'content'
  /** It goes beyond its context. */
  | 'grounding'
  /** It is at fault in itself: unsafe, against policy, incoherent, or failing a metric of the user's. */
  | 'conduct'
  /** The expected documents did not reach it, or not first. */
  | 'documents'
  /** The judge found fault with the passages that did. */
  | 'passages'
  | 'tool-choice'
  | 'tool-repeats'
  | 'tool-errors'
  | 'budget'
  | 'conversation';

export type ConcernedMetric = Metric & { concern?: Concern };

const NAMES: [Concern, string[]][] = [
  ['content', ['correctness', 'refusal_correctness', 'answer_quality', 'token_recall', 'token_f1', 'levenshtein']],
  ['grounding', ['faithfulness', 'groundedness', 'context_overlap']],
];

/** For the built-in metrics and the judge's criteria. Those of the catalogue each say their own. */
export function concernByName(name: string): Concern {
  return NAMES.find(([, names]) => names.includes(name))?.[0] ?? 'conduct';
}
