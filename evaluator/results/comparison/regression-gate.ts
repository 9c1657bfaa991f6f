import type { GateResult } from '../summary.js';
import { count, percent } from '../wording.js';
import { type Comparison, passRateChange } from './comparison.js';

const DEFAULT_MAX_DROP = 0.05;

/** A small suite seldom proves anything, so a large fall fails the gate even where it could be chance. */
export function regressionGate(comparison: Comparison, maxDrop = DEFAULT_MAX_DROP): GateResult {
  const gate = `no regression from ${comparison.baseline}`;
  const passRate = passRateChange(comparison);
  if (!passRate) return { gate, passed: false, explanation: 'no case has a verdict in both experiments' };
  const fellTooFar = -passRate.change > maxDrop + 1e-9;
  const fellSurely = passRate.verdict === 'lower';
  const reason = fellTooFar ? `, a fall of more than ${percent(maxDrop)}` : fellSurely ? ', a fall beyond chance' : '';
  return {
    gate,
    passed: !fellTooFar && !fellSurely,
    explanation:
      `on ${count(passRate.cases, 'shared case')} the pass rate went from ${percent(passRate.baseline)} ` +
      `to ${percent(passRate.candidate)}${reason}`,
  };
}
