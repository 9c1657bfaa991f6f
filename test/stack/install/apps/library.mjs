import { createRequire } from 'node:module';
import { defineMetric, score } from 'otel-eval';

const brief = defineMetric({ name: 'brief', measure: ({ output }) => output.length < 100 });
const { summary, results } = await score({ sources: 'traces.jsonl', dataset: 'questions.csv', metrics: [brief] });

console.log(
  JSON.stringify({
    statuses: results.map((run) => run.status),
    brief: summary.metrics.find(({ metric }) => metric === 'brief').mean,
    sameWhenRequired: createRequire(import.meta.url)('otel-eval').score === score,
  }),
);
