import { count } from '../wording.js';
import type { Comparison } from './comparison.js';
import type { Side } from './read-side.js';

export function comparisonWarnings(baseline: Side, candidate: Side, cases: Comparison['cases']): string[] {
  const [before, after] = [baseline.summary, candidate.summary];
  const [judgeBefore, judgeAfter] = [before.judge?.name ?? 'builtin', after.judge?.name ?? 'builtin'];
  const thresholds = Object.keys(before.thresholds).filter(
    (metric) => Object.hasOwn(after.thresholds, metric) && before.thresholds[metric] !== after.thresholds[metric],
  );
  const warnings = [
    before.dataset?.hash !== after.dataset?.hash &&
      'The datasets differ, so a change may come from the cases and not from the app.',
    judgeBefore !== judgeAfter && `The judges differ (${judgeBefore}, then ${judgeAfter}), so the verdicts may too.`,
    before.judge && after.judge && before.judge.promptHash !== after.judge.promptHash && "The judge's prompts differ.",
    thresholds.length > 0 && `The thresholds differ for ${thresholds.join(', ')}.`,
    before.version !== after.version &&
      `They were scored by otel-eval ${before.version} and ${after.version}. Score the baseline again to be sure.`,
    cases.onlyInBaseline > 0 && `Left out: ${count(cases.onlyInBaseline, 'case')} that only the baseline has.`,
    cases.onlyInCandidate > 0 && `Left out: ${count(cases.onlyInCandidate, 'case')} that only the candidate has.`,
    ...[baseline, candidate].flatMap(({ name, summary: { incomplete, statuses } }) => [
      incomplete.length > 0 && `${name} is incomplete: ${incomplete[0]}`,
      statuses.error + statuses.unscored > 0 &&
        `Left out of the pass rate: ${count(statuses.error + statuses.unscored, 'run')} of ${name} with no verdict.`,
    ]),
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}
