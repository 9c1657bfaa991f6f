import { count, duration, percent, thousands } from '../wording.js';
import { type CaseChange, type Change, type Comparison, passRateChange } from './comparison.js';

/** How a comparison is worded, on the terminal, in Markdown and on its page. */

export type Judgement = 'better' | 'worse' | 'same' | 'cannot tell';

export function judgementOf({ verdict, unit }: Change): Judgement {
  if (verdict === 'same') return 'same';
  if (verdict === 'too-few') return 'cannot tell';
  return (verdict === 'higher') === (unit === 'score') ? 'better' : 'worse';
}

export function labelOf({ name, step }: Change): string {
  return step === undefined ? name : `${step}.${name}`;
}

function amountOf({ name, unit }: Change, value: number): string {
  if (name === 'pass_rate') return percent(value);
  return unit === 'score' ? value.toFixed(2) : unit === 'ms' ? duration(value) : thousands(value);
}

export function signedAmountOf(change: Change, value: number): string {
  const amount = amountOf(change, Math.abs(value));
  return /[1-9]/.test(amount) ? `${value < 0 ? '−' : '+'}${amount}` : amount;
}

export const CHANGE_COLUMNS = ['measure', 'baseline', 'candidate', 'change', '95% interval', 'p', 'verdict'];

export function changeCells(change: Change): string[] {
  const { baseline, candidate, interval, adjustedPValue } = change;
  return [
    labelOf(change),
    amountOf(change, baseline),
    amountOf(change, candidate),
    signedAmountOf(change, change.change),
    interval?.map((end) => signedAmountOf(change, end)).join(' to ') ?? '',
    adjustedPValue < 0.001 ? '<0.001' : adjustedPValue.toFixed(3),
    judgementOf(change),
  ];
}

export function headline(comparison: Comparison): string {
  const passRate = passRateChange(comparison);
  if (!passRate) return 'No case has a verdict in both experiments.';
  const { fixed, regressed } = comparison.cases;
  const conclusion = {
    better: 'The candidate is better.',
    worse: 'The candidate is worse.',
    same: 'They are as good as each other.',
    'cannot tell':
      fixed + regressed > 0
        ? 'That is too few cases to tell a change from chance.'
        : 'A small change would take more cases to show.',
  }[judgementOf(passRate)];
  return (
    `Pass rate ${percent(passRate.baseline)} → ${percent(passRate.candidate)} on ${count(passRate.cases, 'case')}: ` +
    `${thousands(fixed)} fixed, ${thousands(regressed)} regressed. ${conclusion}`
  );
}

/** Such as `3/3 → 1/3`, or nothing where there are no replicas. */
export function replicaNote({ baseline, candidate }: CaseChange): string {
  if (baseline.runs === 1 && candidate.runs === 1) return '';
  return ` (${baseline.passed}/${baseline.runs} → ${candidate.passed}/${candidate.runs})`;
}
