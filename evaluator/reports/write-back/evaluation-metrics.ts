import type { MetricSummary, Summary } from '../../results/summary.js';
import { RESOURCE, SCOPE } from './carrier.js';
import { type KeyValue, textAttribute } from './key-value.js';

type Labels = Record<string, string>;
type Point = [value: number | null, labels: Labels];

/**
 * An experiment's figures as gauges, stamped with the time that it was made. Unlike counters, they are not doubled
 * by a repeated export. A figure that does not exist has no point: it is never a zero.
 */
export function metricsRequest(summary: Summary): { request: object; items: number } {
  const timeUnixNano = String(BigInt(Date.parse(summary.createdAt)) * 1_000_000n);
  const scores = [
    ...summary.metrics.map((metric) => labelled(metric, {})),
    ...summary.steps.flatMap(({ name, kind, metrics }) =>
      metrics.map((metric) => labelled(metric, stepLabels(name, kind))),
    ),
  ];
  const gauge = (name: string, unit: string, description: string, points: Point[]) => ({
    name,
    description,
    unit,
    gauge: {
      dataPoints: points.flatMap(([asDouble, labels]) =>
        asDouble === null ? [] : { attributes: attributesOf(labels), timeUnixNano, asDouble },
      ),
    },
  });
  const metrics = [
    gauge('otel_eval.pass_rate', '1', 'The share of runs that passed.', [[summary.passRate, {}]]),
    gauge(
      'otel_eval.runs',
      '{run}',
      'Runs by status.',
      Object.entries(summary.statuses).map(([status, runs]) => [runs, { 'otel_eval.status': status }]),
    ),
    gauge(
      'otel_eval.score.mean',
      '1',
      'The mean of a metric, for the answer or a step.',
      scores.map(([metric, labels]) => [metric.mean, labels]),
    ),
    gauge(
      'otel_eval.score.results',
      '{score}',
      'Scores by outcome.',
      scores.flatMap(([metric, labels]) =>
        outcomes(metric).map(([outcome, amount]): Point => [amount, { ...labels, 'otel_eval.outcome': outcome }]),
      ),
    ),
    gauge(
      'otel_eval.root_causes',
      '{run}',
      'Failed runs by the step that caused them.',
      summary.causes.map(({ step, kind, fault, runs }) => [
        runs,
        { ...stepLabels(step, kind), 'otel_eval.root_cause.fault': fault },
      ]),
    ),
  ].filter((metric) => metric.gauge.dataPoints.length > 0);
  const resource = { attributes: [...RESOURCE.attributes, textAttribute('otel_eval.experiment', summary.experiment)] };
  return {
    request: { resourceMetrics: [{ resource, scopeMetrics: [{ scope: SCOPE, metrics }] }] },
    items: metrics.reduce((total, metric) => total + metric.gauge.dataPoints.length, 0),
  };
}

const attributesOf = (labels: Labels): KeyValue[] =>
  Object.entries(labels).map(([key, value]) => textAttribute(key, value));

const stepLabels = (name: string, kind: string): Labels => ({
  'otel_eval.step.name': name,
  'otel_eval.step.kind': kind,
});

function labelled(metric: MetricSummary, labels: Labels): [MetricSummary, Labels] {
  return [metric, { 'gen_ai.evaluation.name': metric.metric, 'otel_eval.judge': metric.judge, ...labels }];
}

/** They add up to all of a metric's scores. `scored` are those of a metric with no threshold. */
function outcomes({ scored, passed, failed, skipped, errors }: MetricSummary): [string, number][] {
  return Object.entries({ pass: passed, fail: failed, scored: scored - passed - failed, skipped, error: errors });
}
