// Compiled with declarations, so the type of whatever is exported must have a name that an app can reach.
import { defineMetric, type MetricInput, type MetricResult, type RunResult, score } from 'otel-eval';
import { cached, DynamoDbSpanExporter, param, startTracing, step } from 'otel-eval/instrumentation';

export const tracing = startTracing({ exporters: [new DynamoDbSpanExporter({ tableName: 'traces' })] });
export const topK: number = param('top_k', 2);
export const search = step(
  'search',
  { kind: 'retrieval' },
  cached(async (query: string) => [query]),
);

const measure = ({ output }: MetricInput): MetricResult => output.length < 100;
export const brief = defineMetric({ name: 'brief', measure });
export const scoring = score({ sources: 'traces.jsonl', metrics: [brief] });
export const causeOf = (run: RunResult): string | undefined => run.rootCause?.step;

// @ts-expect-error: a step keeps its function's parameters
search(1);
// @ts-expect-error: there is no such kind
step('search', { kind: 'searching' }, () => []);
// @ts-expect-error: a result is typed
scoring.then(({ results }) => results[0]?.verdict);
