import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { answerMetrics } from '../../metrics/builtin/answer-metrics.js';
import { caseMetrics } from '../../metrics/catalogue/default-metrics.js';
import type { Surroundings } from '../../metrics/catalogue/definition.js';
import type { MetricChoice } from '../../metrics/catalogue/options.js';
import { combine, type Placed } from '../../metrics/catalogue/placed.js';
import { type Concern, concernByName } from '../../metrics/concern.js';
import { isNamed } from '../../metrics/custom/placement.js';
import { stepMetrics } from '../../metrics/evidence/step-metrics.js';
import type { Metric } from '../../metrics/metric.js';
import { checkShare } from '../../results/gates.js';
import type { Step } from '../../runs/run.js';
import type { ScoreSettings } from './score-settings.js';

/** The metrics of one scoring, and which of them decide a run's status. */
export interface MetricPlan {
  ofAnswer: Metric[];
  ofSteps: Metric[];
  /** Of the answer's metrics: those that the user added, and those whose threshold the user set. */
  alwaysDeciding: ReadonlySet<string>;
  /** Likewise for a step's. One name may decide on the answer and only inform on a step, or the other way round. */
  decidesOnStep(metric: string, step: Step): boolean;
  /** Best evidence first. The first group that has anything to say about a run's answer decides it. */
  deciding: ReadonlySet<string>[];
  /** For root cause, by the name of a score of the run. */
  concernOf(metric: string): Concern;
  /** The step metrics that decide. */
  stepChecks: Placed[];
  /** What the chosen metrics and the rubrics tell the judge. */
  prompts: string[];
}

export async function planMetrics(settings: ScoreSettings): Promise<MetricPlan> {
  await checkGradedExamples(settings);
  const judged = settings.judge && !settings.judge.onlyChosen ? await judgedMetrics(settings) : [];
  const defaults = [...judged, ...answerMetrics, ...stepMetrics, ...caseMetrics].map(
    (metric): Placed => ({ metric, meaning: metric.name, decides: false }),
  );
  const chosen = [...(await listedMetrics(settings, judged)), ...(await ownMetrics(settings))];
  const placed = withThresholds(combine(defaults, chosen), settings.thresholds ?? {});
  const placedOn = (target: Metric['target']): Placed[] => placed.filter(({ metric }) => metric.target === target);
  const stepChecks = placedOn('step').filter(({ decides }) => decides);
  return {
    ofAnswer: placedOn('answer').map(({ metric }) => metric),
    ofSteps: placedOn('step').map(({ metric }) => metric),
    alwaysDeciding: new Set(placedOn('answer').flatMap(({ metric, decides }) => (decides ? [metric.name] : []))),
    decidesOnStep: (name, step) =>
      stepChecks.some(({ metric, steps }) => metric.name === name && (!steps || isNamed(step, steps))),
    deciding: [
      new Set(judged.flatMap(({ name, target }) => (target === 'answer' ? [name] : []))),
      new Set(['correctness', 'refusal_correctness']),
      new Set(['faithfulness']),
    ],
    concernOf: (name) => placed.find(({ metric }) => metric.name === name)?.metric.concern ?? concernByName(name),
    stepChecks,
    prompts: [...new Set(chosen.flatMap(({ prompts = [] }) => prompts))].sort(),
  };
}

export function namesOf(plan: MetricPlan): string[] {
  return [...new Set([...plan.ofAnswer, ...plan.ofSteps].map(({ name }) => name))];
}

/** Where a name has several, the answer's is given. */
export function thresholdsOf(plan: MetricPlan): Record<string, number> {
  const thresholds = new Map<string, number>();
  for (const { name, threshold } of [...plan.ofAnswer, ...plan.ofSteps]) {
    if (threshold !== undefined && !thresholds.has(name)) thresholds.set(name, threshold);
  }
  return Object.fromEntries(thresholds);
}

async function judgedMetrics(settings: ScoreSettings): Promise<Metric[]> {
  return (await import('../../metrics/judged/core-metrics.js')).coreJudgedMetrics(settings);
}

async function checkGradedExamples(settings: ScoreSettings): Promise<void> {
  const { gradedExamples, rubrics = [] } = settings;
  if (!gradedExamples) return;
  const names = [...(await judgedMetrics(settings)), ...rubrics].map(({ name }) => name);
  const unknown = Object.keys(gradedExamples).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `gradedExamples has examples for "${unknown}", which no judge would be shown.${didYouMean(unknown, names)} ` +
      `Rename or remove them: examples serve ${names.join(', ')}.`,
  );
}

/** The `metrics` key. The catalogue is loaded only for a metric that is chosen by name. */
async function listedMetrics(settings: ScoreSettings, judged: Metric[]): Promise<Placed[]> {
  const { metrics = [], workflow } = settings;
  if (!Array.isArray(metrics)) throw new InputError('metrics must be a list.');
  const isMetric = (entry: Metric | MetricChoice): entry is Metric => 'measure' in Object(entry);
  if (metrics.every(isMetric)) return metrics.map((metric) => ({ metric, decides: true }));
  const { metricChooser } = await import('../../metrics/catalogue/choose-metrics.js');
  const choose = metricChooser(judged.length > 0 ? judged : await judgedMetrics(settings), { workflow, readAnswers });
  const placed: Placed[] = [];
  for (const [index, entry] of metrics.entries()) {
    placed.push(...(isMetric(entry) ? [{ metric: entry, decides: true }] : await choose(entry, `metrics.${index}`)));
  }
  return placed;
}

const readAnswers: Surroundings['readAnswers'] = async (folder) => {
  const { readResults, readSummary } = await import('../../results/read-experiment.js');
  // For what it says of a folder that is no experiment.
  readSummary(folder);
  const answers = [];
  for await (const { caseId, question, answer } of readResults(folder)) {
    if (answer !== null) answers.push({ caseId, question, answer });
  }
  return answers;
};

async function ownMetrics({ rubrics = [], metricModules = [], gradedExamples }: ScoreSettings): Promise<Placed[]> {
  const placed: Placed[] = [];
  for (const rubric of rubrics) {
    const { rubricMetric } = await import('../../metrics/custom/rubric-metric.js');
    const { name, question, scale = 'yes/no', examples = [], needs = [] } = rubric;
    const prompts = [JSON.stringify([name, question, scale, examples, needs])];
    placed.push({ metric: rubricMetric(rubric, gradedExamples), decides: true, prompts });
  }
  for (const path of metricModules) {
    const { loadMetricModule } = await import('../../metrics/custom/load-metric-module.js');
    placed.push(...(await loadMetricModule(path)).map((metric) => ({ metric, decides: true })));
  }
  return placed;
}

function withThresholds(placed: Placed[], given: Record<string, number>): Placed[] {
  const thresholds = new Map(Object.entries(given));
  const names = [...new Set(placed.map(({ metric }) => metric.name))];
  for (const [name, threshold] of thresholds) {
    if (!names.includes(name)) {
      throw new InputError(
        `thresholds.${name} names no metric of this scoring.${didYouMean(name, names)} It has: ${names.join(', ')}.`,
      );
    }
    checkShare(threshold, `thresholds.${name}`);
  }
  const ofAnswer = new Set(placed.flatMap(({ metric }) => (metric.target === 'answer' ? [metric.name] : [])));
  return placed.map((each) => {
    const { metric, decides, hasOwnThreshold } = each;
    if (!thresholds.has(metric.name) || hasOwnThreshold) return each;
    // The judge's own scores keep their part. Those of steps serve root cause: a step that was fed bad input is not
    // relevant through no fault. And a name that the answer has too decides there.
    const keepsItsPart = metric.needs.includes('judge') || (metric.target === 'step' && ofAnswer.has(metric.name));
    const threshold = thresholds.get(metric.name);
    return { ...each, metric: { ...metric, threshold }, decides: decides || !keepsItsPart };
  });
}
