import { InputError } from '../errors/input-error.js';
import { didYouMean } from '../errors/nearest-name.js';
import type { Figures, GateResult, MetricSummary } from './summary.js';
import { count } from './wording.js';

const PASS_RATE = 'pass_rate';

/** The least mean of each metric, by `pass_rate`, `METRIC` or `STEP.METRIC`. */
export type Minimums = Record<string, number>;

function parseName(name: string): { step: string | undefined; metric: string } {
  const dot = name.lastIndexOf('.');
  return { step: dot < 0 ? undefined : name.slice(0, dot), metric: name.slice(dot + 1) };
}

/** Before any work is done, so that a misspelt gate costs no judge calls. */
export function checkMinimums(minimums: Minimums, metrics: string[]): void {
  const known = [PASS_RATE, ...metrics];
  for (const [name, least] of Object.entries(minimums)) {
    const { metric } = parseName(name);
    if (!known.includes(metric)) {
      throw new InputError(
        `The gate on "${name}" names no metric of this scoring.${didYouMean(metric, known)} ` +
          `It has: ${known.join(', ')}. Judged metrics need --judge.`,
      );
    }
    checkShare(least, `The gate on "${name}"`);
  }
}

export function checkShare(value: number, what: string): void {
  if (value >= 0 && value <= 1) return;
  throw new InputError(
    `${what} is ${value}, but scores run from 0 to 1: 80% is 0.8, and 4 on a scale of 1 to 5 is 0.75.`,
  );
}

export function applyMinimums(minimums: Minimums, figures: Figures): GateResult[] {
  return Object.entries(minimums).map(([name, least]) => {
    const gate = `${name} >= ${least}`;
    const mean = name === PASS_RATE ? figures.passRate : meanOf(summariesOf(name, figures));
    if (mean === null) return { gate, passed: false, explanation: `nothing was scored on ${name}` };
    const leftOut = name === PASS_RATE ? figures.statuses.error + figures.statuses.unscored : 0;
    const caveat = leftOut > 0 ? `, leaving out ${count(leftOut, 'run')} with no verdict` : '';
    // A sum of rounded values can fall short of their true mean by a rounding error.
    return { gate, passed: mean >= least - 1e-9, explanation: `${name} is ${Number(mean.toFixed(4))}${caveat}` };
  });
}

function summariesOf(name: string, figures: Figures): MetricSummary[] {
  const { step, metric } = parseName(name);
  const named = (summary: MetricSummary): boolean => summary.metric === metric;
  const ofAnswer = step === undefined ? figures.metrics.filter(named) : [];
  if (ofAnswer.length > 0) return ofAnswer;
  return figures.steps
    .filter((each) => (step ?? each.name) === each.name)
    .flatMap((each) => each.metrics.filter(named));
}

function meanOf(summaries: MetricSummary[]): number | null {
  const scored = summaries.reduce((sum, summary) => sum + summary.scored, 0);
  if (scored === 0) return null;
  return summaries.reduce((sum, summary) => sum + (summary.mean ?? 0) * summary.scored, 0) / scored;
}
