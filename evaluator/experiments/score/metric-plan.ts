import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { answerMetrics } from '../../metrics/builtin/answer-metrics.js';
import { stepMetrics } from '../../metrics/evidence/step-metrics.js';
import type { Metric } from '../../metrics/metric.js';
import { checkShare } from '../../results/gates.js';
import type { Figures } from '../../results/summary.js';
import type { ScoreSettings } from './score-settings.js';

/** The metrics of one scoring, and which of them decide a run's status. */
export interface MetricPlan {
  ofAnswer: Metric[];
  ofSteps: Metric[];
  /** The user's own metrics, and those whose threshold the user set. */
  alwaysDeciding: ReadonlySet<string>;
  /** Best evidence first. The first group that has anything to say about a run decides it. */
  deciding: ReadonlySet<string>[];
}

export async function planMetrics(settings: ScoreSettings): Promise<MetricPlan> {
  const judged = settings.judge
    ? (await import('../../metrics/judged/core-metrics.js')).coreJudgedMetrics(settings)
    : [];
  const chosen = await chosenMetrics(settings);
  const thresholds = new Map(Object.entries(settings.thresholds ?? {}));
  const metrics = [...judged, ...answerMetrics, ...stepMetrics, ...chosen].map((metric) =>
    thresholds.has(metric.name) ? { ...metric, threshold: thresholds.get(metric.name) } : metric,
  );
  checkNames(metrics, thresholds);
  const judgedAnswer = judged.filter(({ target }) => target === 'answer');
  const judgedNames = new Set(judged.map(({ name }) => name));
  return {
    ofAnswer: metrics.filter(({ target }) => target === 'answer'),
    ofSteps: metrics.filter(({ target }) => target === 'step'),
    alwaysDeciding: new Set([
      ...chosen.map(({ name }) => name),
      // The judge's step scores serve root cause: a step that was fed bad input is not relevant through no fault.
      ...[...thresholds.keys()].filter((name) => !judgedNames.has(name)),
    ]),
    deciding: [
      new Set(judgedAnswer.map(({ name }) => name)),
      new Set(['correctness', 'refusal_correctness']),
      new Set(['faithfulness']),
    ],
  };
}

export function namesOf(plan: MetricPlan): string[] {
  return [...new Set([...plan.ofAnswer, ...plan.ofSteps].map(({ name }) => name))];
}

export function thresholdsOf(plan: MetricPlan): Record<string, number> {
  return Object.fromEntries(
    [...plan.ofAnswer, ...plan.ofSteps].flatMap(({ name, threshold }) =>
      threshold === undefined ? [] : [[name, threshold]],
    ),
  );
}

/** The user's step metrics that no step got a score from: most likely a step's name is misspelt. */
export function unappliedMetrics(plan: MetricPlan, { steps }: Figures): string[] {
  const applied = new Set(steps.flatMap(({ metrics }) => metrics.map(({ metric }) => metric)));
  return plan.ofSteps.map(({ name }) => name).filter((name) => plan.alwaysDeciding.has(name) && !applied.has(name));
}

async function chosenMetrics({ metrics = [], rubrics = [], metricModules = [] }: ScoreSettings): Promise<Metric[]> {
  const chosen = [...metrics];
  if (rubrics.length > 0) {
    const { rubricMetric } = await import('../../metrics/custom/rubric-metric.js');
    chosen.push(...rubrics.map(rubricMetric));
  }
  for (const path of metricModules) {
    const { loadMetricModule } = await import('../../metrics/custom/load-metric-module.js');
    chosen.push(...(await loadMetricModule(path)));
  }
  return chosen;
}

function checkNames(metrics: Metric[], thresholds: Map<string, number>): void {
  const names = metrics.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) {
    throw new InputError(`Two metrics are called "${repeated}". A name has one definition: give yours another.`);
  }
  for (const [name, threshold] of thresholds) {
    if (!names.includes(name)) {
      throw new InputError(
        `thresholds.${name} names no metric of this scoring.${didYouMean(name, names)} It has: ${names.join(', ')}.`,
      );
    }
    checkShare(threshold, `thresholds.${name}`);
  }
}
