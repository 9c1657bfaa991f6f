import { correctness } from '../builtin/correctness.js';
import type { Metric, Subject } from '../metric.js';
import { toolMetrics } from './agents/tool-metrics.js';
import { hasOwnTarget, onStep } from './on-step.js';
import { isSearch } from './retrieval/ranked-documents.js';
import { retrievalMetrics } from './retrieval/retrieval-metrics.js';

const namesDocuments = ({ case: testCase }: Subject): boolean =>
  Boolean(testCase?.documentIds?.length || testCase?.contexts?.length);

/** Those that a case switches on by what it holds. They inform and decide nothing. Nothing here may load zod. */
export const caseMetrics: Metric[] = [
  ...retrievalMetrics().flatMap((metric): Metric[] => [
    { ...metric, appliesTo: (subject) => namesDocuments(subject) && subject.run.steps.some(isSearch) },
    { ...metric, target: 'step', appliesTo: (subject) => namesDocuments(subject) && isSearch(subject.step) },
  ]),
  ...toolMetrics.map((metric): Metric => ({ ...metric, appliesTo: (subject) => subject.case?.tools !== undefined })),
  { ...correctness, target: 'step', appliesTo: hasOwnTarget, measure: onStep(correctness.measure, correctness.needs) },
];
