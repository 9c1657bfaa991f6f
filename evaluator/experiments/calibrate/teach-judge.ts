import { InputError, messageOf } from '../../errors/input-error.js';
import { type JudgeControl, type OpenJudge, openJudge } from '../../judges/open-judge.js';
import { applyMetric } from '../../metrics/apply-metric.js';
import { rubricMetric } from '../../metrics/custom/rubric-metric.js';
import { coreJudgedMetrics } from '../../metrics/judged/core-metrics.js';
import type { Metric } from '../../metrics/metric.js';
import type { ExamplesOutcome } from '../../results/calibration.js';
import type { Summary } from '../../results/summary.js';
import { count } from '../../results/wording.js';
import { comparePaired, verdictOf } from '../../statistics/paired-comparison.js';
import type { ScoreSettings } from '../score/score-settings.js';
import { chooseExamples, isHeldOut } from './choose-examples.js';
import { openExamplesFile } from './examples-file.js';
import type { Pair, Pairing } from './pair-labels.js';
import { storedSubject } from './stored-subject.js';

/** Adds disagreements to a file of examples, and judges the other cases' labels without the new ones and with them. */
export async function teachJudge(
  file: string,
  pairings: Pairing[],
  { thresholds, judge: scoredBy }: Summary,
  settings: ScoreSettings,
  control: JudgeControl,
): Promise<ExamplesOutcome> {
  const before = teachableMetrics(settings, thresholds);
  const teachable = pairings.filter(({ metric }) => before.has(metric));
  if (teachable.length === 0) {
    throw new InputError(
      `--examples needs labels for a core judged metric, or for a rubric of the configuration, and these are for ` +
        `${pairings.map(({ metric }) => metric).join(', ')}. Use --metric to hold them against one of: ${[...before.keys()].join(', ')}.`,
    );
  }
  const examples = await openExamplesFile(file);
  const added = new Map<string, number>();
  for (const { metric: name, pairs } of teachable) {
    const metric = before.get(name);
    for (const example of metric ? chooseExamples(pairs, metric, metric.threshold ?? 1) : []) {
      if (examples.add(name, example)) added.set(name, (added.get(name) ?? 0) + 1);
    }
  }
  const dryRun = control.dryRun ?? false;
  const outcome: ExamplesOutcome = {
    file,
    added: Object.fromEntries(added),
    gains: [],
    judge: null,
    dryRun,
    remarks: [],
    incomplete: [],
  };
  if (added.size === 0) outcome.remarks.push('The half of the cases that may give examples has no new disagreement.');
  const after = teachableMetrics({ ...settings, gradedExamples: examples.examples() }, thresholds);
  const isNew = JSON.stringify(examples.examples()) !== JSON.stringify(settings.gradedExamples ?? {});
  const judge = isNew && settings.judge ? await openJudge(settings.judge, control) : undefined;
  if (added.size > 0 && !dryRun) await examples.save();
  if (isNew && !judge)
    outcome.remarks.push(`The gain was not measured: add --judge ${scoredBy?.name ?? 'PROVIDER:MODEL'}.`);
  if (!judge) return outcome;

  if (scoredBy && scoredBy.name !== judge.name) {
    outcome.remarks.push(`The disagreements are those of ${scoredBy.name}, and the gain is that of ${judge.name}.`);
  }
  // Criteria share a call, so one's examples can move another: every metric with labels is tested.
  for (const { metric, pairs } of teachable) {
    const arms = [before, after].flatMap((metrics) => metrics.get(metric) ?? []);
    await measureGain(metric, pairs.filter(isHeldOut), arms, judge, outcome);
  }
  if (judge.stopped.reason instanceof InputError && outcome.gains.length === 0) {
    throw new InputError(
      `${judge.stopped.reason.message} The examples are in ${file}, but their gain was not measured.`,
    );
  }
  if (judge.stopped.aborted) outcome.incomplete.push(messageOf(judge.stopped.reason));
  const { calls, cacheHits } = judge.spending();
  return { ...outcome, judge: { name: judge.name, calls, cacheHits } };
}

/** With the thresholds that the experiment had. */
function teachableMetrics(settings: ScoreSettings, thresholds: Summary['thresholds']): Map<string, Metric> {
  const rubrics = (settings.rubrics ?? []).map((rubric) => rubricMetric(rubric, settings.gradedExamples));
  const had = new Map(Object.entries(thresholds));
  return new Map(
    [...coreJudgedMetrics(settings), ...rubrics].map((metric) => [
      metric.name,
      { ...metric, threshold: had.get(metric.name) ?? metric.threshold },
    ]),
  );
}

async function measureGain(
  metric: string,
  heldOut: Pair[],
  arms: Metric[],
  judge: OpenJudge,
  outcome: ExamplesOutcome,
): Promise<void> {
  const judged = await Promise.all(
    heldOut.map(async (pair) => ({
      pair,
      scores: await Promise.all(arms.map((arm) => applyMetric(arm, { ...storedSubject(pair), judge }))),
    })),
  );
  if (outcome.dryRun) return;
  const byCase = new Map<string, { baseline: number[]; candidate: number[] }>();
  const whole = judged.filter(({ scores }) => scores.every(({ status }) => status === 'scored'));
  for (const { pair, scores } of whole) {
    const agreed = byCase.get(pair.cluster) ?? { baseline: [], candidate: [] };
    agreed.baseline.push(Number(scores[0]?.passed === pair.passed));
    agreed.candidate.push(Number(scores[1]?.passed === pair.passed));
    byCase.set(pair.cluster, agreed);
  }
  const gain = comparePaired([...byCase.values()]);
  if (gain) outcome.gains.push({ metric, labels: whole.length, verdict: verdictOf(gain), ...gain });
  if (heldOut.length === 0)
    outcome.remarks.push(`No label of ${metric} is left to measure the gain on. Label more cases.`);
  const lacking = judged.flatMap(({ scores }) => scores).filter(({ status }) => status !== 'scored');
  const cause = lacking.find(({ status }) => status === 'error') ?? lacking[0];
  if (!cause) return;
  outcome[cause.status === 'error' ? 'incomplete' : 'remarks'].push(
    `${count(judged.length - whole.length, 'label')} of ${metric} could not be judged again: ${cause.explanation}`,
  );
}
