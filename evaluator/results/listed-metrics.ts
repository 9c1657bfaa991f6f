import type { Figures, MetricSummary } from './summary.js';

/** Every scoring gives these to its steps. They serve root cause, and have their place in a table of steps. */
const OF_EVERY_STEP = ['evidence_recall', 'evidence_kept', 'distinct_documents', 'step_correctness', 'step_relevance'];

/** The answer's metrics, then those that were chosen for a step, named STEP.METRIC as a gate names them. */
export function listedMetrics({ metrics, steps }: Pick<Figures, 'metrics' | 'steps'>): MetricSummary[] {
  const ofAnswer = new Set(metrics.map(({ metric }) => metric));
  // A case switches on the retrieval metrics and correctness for the answer and its steps alike.
  const isChosen = ({ metric, passed, failed }: MetricSummary): boolean =>
    !OF_EVERY_STEP.includes(metric) && metric !== 'correctness' && (passed + failed > 0 || !ofAnswer.has(metric));
  return [
    ...metrics,
    ...steps.flatMap((step) =>
      step.metrics.filter(isChosen).map((each) => ({ ...each, metric: `${step.name}.${each.metric}` })),
    ),
  ];
}
