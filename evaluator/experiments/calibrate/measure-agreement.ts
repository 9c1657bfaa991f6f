import type { Disagreement, Estimate, MetricCalibration } from '../../results/calibration.js';
import { labelScore } from '../../results/labels/label.js';
import { count, percent } from '../../results/wording.js';
import { cohensKappa, type Ratings, spearman } from '../../statistics/agreement.js';
import { bootstrapInterval } from '../../statistics/bootstrap.js';
import { auroc, type Outcomes, outcomesAt } from '../../statistics/classification.js';
import { ClusteredMean } from '../../statistics/clustered-mean.js';
import { correctedPassRate, type Unlabelled } from '../../statistics/corrected-pass-rate.js';
import type { Pair, Pairing } from './pair-labels.js';
import { FEWEST_OF_EACH, thresholdAdvice } from './threshold-advice.js';

/** Under this many cases a percentile bootstrap, and the corrected pass rate, mislead. */
const FEWEST_CASES = 10;
const ENOUGH_CASES = 30;
const MOST_DISAGREEMENTS = 50;

export function measureAgreement(pairing: Pairing, threshold: number | undefined): MetricCalibration {
  const { metric, label, target, pairs, unlabelled } = pairing;
  const cases = new Set(pairs.map(({ cluster }) => cluster)).size;
  const decides = pairs.every(({ score }) => score.passed !== null);
  const graded = pairs.every(({ label: { scale }, score }) => scale === '1-5' && isOneToFive(score));
  const estimate = (statistic: (sample: Pair[]) => number | null): Estimate | null => {
    const value = statistic(pairs);
    if (value === null) return null;
    const interval =
      cases < FEWEST_CASES ? null : bootstrapInterval(pairs, statistic, { clusterOf: (pair) => pair.cluster });
    // Labels that all agree resample to no width, which is not certainty.
    return { value, interval: interval && interval[1] - interval[0] > 1e-9 ? interval : null };
  };
  const verdicts = pairs.map(({ passed, score }) => ({ passed, value: Number(score.passed) }));
  const confusion = decides ? outcomesAt(verdicts, 1) : null;
  const disagreements = worstFirst(pairs);
  return {
    metric,
    label,
    target,
    labels: pairs.length,
    cases,
    threshold: threshold ?? null,
    confusion,
    agreement: decides ? agreementOf(pairs) : null,
    kappa: decides ? estimate((sample) => cohensKappa(sample.map(bothVerdicts))) : null,
    weightedKappa: graded ? estimate((sample) => cohensKappa(sample.map(bothValues), 'quadratic')) : null,
    spearman: estimate((sample) => spearman(sample.map(bothValues))),
    auroc: estimate((sample) => auroc(sample.map(({ passed, score }) => ({ passed, value: score.value })))),
    betterThreshold: thresholdAdvice(pairing, threshold),
    passRate: confusion && passRateOf(confusion, unlabelled, pairs.length, cases),
    disagreementCount: disagreements.length,
    disagreements: disagreements.slice(0, MOST_DISAGREEMENTS).map(shown),
    remarks: remarksOn(pairing, cases, decides),
  };
}

export const isOneToFive = ({ raw, value }: Pair['score']): boolean => raw !== undefined && (raw - 1) / 4 === value;

const bothVerdicts = ({ passed, score }: Pair): Ratings => [Number(passed), Number(score.passed)];
const bothValues = ({ label, score }: Pair): Ratings => [labelScore(label) ?? 0, score.value];

/** The pairs whose verdicts differ. For a metric with no threshold, those more than half the scale apart. */
export function worstFirst(pairs: Pair[]): Pair[] {
  const gap = ({ label, score }: Pair): number => Math.abs((labelScore(label) ?? 0) - score.value);
  return pairs
    .filter((pair) => (pair.score.passed === null ? gap(pair) > 0.5 : pair.score.passed !== pair.passed))
    .sort((a, b) => gap(b) - gap(a));
}

function agreementOf(pairs: Pair[]): Estimate {
  const agreed = new ClusteredMean();
  for (const { passed, score, cluster } of pairs) agreed.add(Number(passed === score.passed), cluster);
  return { value: agreed.mean() ?? 0, interval: agreed.interval() };
}

function passRateOf(
  confusion: Outcomes,
  unlabelled: Unlabelled,
  labels: number,
  cases: number,
): MetricCalibration['passRate'] {
  const scored = labels + unlabelled.runs;
  const corrected = cases < FEWEST_CASES ? null : correctedPassRate(confusion, unlabelled);
  return {
    scored,
    byMetric: (confusion.truePasses + confusion.falsePasses + unlabelled.passes) / scored,
    corrected: corrected && { value: corrected.rate, interval: corrected.interval },
  };
}

function shown({ result, step, label, passed, score }: Pair): Disagreement {
  return {
    runId: result.runId,
    spanId: step?.spanId,
    step: step?.name,
    question: result.question,
    output: step ? step.output : result.answer,
    person: { value: label.value, scale: label.scale, passed, note: label.note },
    metric: { value: score.value, raw: score.raw, passed: score.passed, explanation: score.explanation },
  };
}

function remarksOn({ metric, pairs, unscored, unlabelled }: Pairing, cases: number, decides: boolean): string[] {
  const passes = pairs.filter(({ passed }) => passed).length;
  const fails = pairs.length - passes;
  const corrects = decides && cases >= FEWEST_CASES;
  return [
    cases < ENOUGH_CASES &&
      `Only ${count(cases, 'case')} labelled: ${cases < FEWEST_CASES ? 'too few to conclude anything, or to correct the pass rate' : 'the figures are rough'}. Label ${ENOUGH_CASES} or more.`,
    Math.min(passes, fails) < FEWEST_OF_EACH &&
      `People passed ${passes} and failed ${fails}. Kappa says little, and no threshold is tried, without ${FEWEST_OF_EACH} of each.`,
    !decides && `${metric} has no threshold, so it has no verdicts to compare.`,
    unscored > 0 && `${count(unscored, 'label')} left out, where there is no score.`,
    corrects && unevenSample(pairs, unlabelled),
    corrects &&
      cases < pairs.length &&
      "Some labels share a case, so the corrected pass rate's interval may be too narrow.",
  ].filter((remark) => typeof remark === 'string');
}

/** A two-proportion z test at 1%. Reviewing the failures first is the usual way to spoil the correction. */
function unevenSample(pairs: Pair[], { passes, runs }: Unlabelled): string | false {
  const labelledPasses = pairs.filter(({ score }) => score.passed).length;
  const [here, elsewhere] = [labelledPasses / pairs.length, passes / runs];
  const pooled = (labelledPasses + passes) / (pairs.length + runs);
  return (
    Math.abs(here - elsewhere) > 2.576 * Math.sqrt(pooled * (1 - pooled) * (1 / pairs.length + 1 / runs)) &&
    `The labels do not look like a random sample: ${percent(here)} of them passed, and ${percent(elsewhere)} of the rest. ` +
      'Do not rely on the corrected pass rate.'
  );
}
