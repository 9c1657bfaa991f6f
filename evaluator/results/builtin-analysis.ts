import { FAULTS } from './faults.js';
import type { Analysis, Breakdown, Figures, StepSummary } from './summary.js';
import { count, duration, percent, thousands } from './wording.js';

const MOST_POINTS = 5;
const MOST_STEPS = 30;

/** The written analysis where no judge writes one. Every sentence restates a figure. */
export function builtinAnalysis(figures: Figures): Analysis {
  const causes = figures.causes.slice(0, MOST_POINTS);
  return {
    author: 'builtin',
    summary: [outcome(figures), blame(figures)].filter(Boolean).join(' '),
    findings: [
      ...causes.map(({ step, fault, runs, examples: [example] }) =>
        [`${step} ${FAULTS[fault].did} in ${count(runs, 'run')}.`, example && `For example: ${example.explanation}`]
          .filter(Boolean)
          .join(' '),
      ),
      ...figures.breakdowns
        .filter(({ by }) => by !== 'parameter-by-tag')
        .flatMap(widestGap)
        .slice(0, MOST_POINTS),
      ...slowestStep(figures.steps),
    ],
    steps: figures.steps.slice(0, MOST_STEPS).map((step) => ({ step: step.name, text: describeStep(step) })),
    recommendations: [
      ...causes.map(({ step, fault, runs }) => `${step} (${count(runs, 'failure')}): ${FAULTS[fault].advice}.`),
      ...figures.notes.slice(0, MOST_POINTS).map(({ note, runs }) => `${count(runs, 'run')}: ${note}`),
    ],
  };
}

function outcome({ runs, statuses, passRate }: Figures): string {
  if (passRate === null) return `${count(runs, 'run')} could not be given a verdict.`;
  return [
    `${thousands(statuses.pass)} of ${count(statuses.pass + statuses.fail, 'run')} passed (${percent(passRate)}).`,
    statuses.error > 0 && `In ${count(statuses.error, 'more run')} a score could not be had.`,
    statuses.unscored > 0 && `${count(statuses.unscored, 'more run')} could not be given a verdict.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function blame({ steps, statuses }: Figures): string {
  if (statuses.fail === 0) return '';
  const [worst] = steps.toSorted((a, b) => b.failuresCaused - a.failuresCaused);
  if (!worst?.failuresCaused) return 'The traces do not show which step caused the failures.';
  return `${worst.name} caused ${thousands(worst.failuresCaused)} of ${count(statuses.fail, 'failure')}.`;
}

function widestGap({ key, groups }: Breakdown): string[] {
  const rated = groups
    .flatMap(({ value, runs, passRate }) => (passRate === null || runs < 2 ? [] : [{ value, runs, passRate }]))
    .sort((a, b) => a.passRate - b.passRate);
  const [low, high] = [rated[0], rated.at(-1)];
  if (!low || !high || high.passRate - low.passRate < 0.2) return [];
  const rate = (group: typeof low): string =>
    `${percent(group.passRate)} for "${group.value}" (${count(group.runs, 'run')})`;
  return [`By ${key}, the pass rate goes from ${rate(low)} to ${rate(high)}.`];
}

function slowestStep(steps: StepSummary[]): string[] {
  const timeIn = (step: StepSummary): number => (step.meanSelfMs ?? 0) * (step.latency?.count ?? 0);
  const total = steps.reduce((sum, step) => sum + timeIn(step), 0);
  const [slowest] = steps.toSorted((a, b) => timeIn(b) - timeIn(a));
  if (steps.length < 2 || !slowest || total === 0) return [];
  return [`${slowest.name} takes the most time: ${percent(timeIn(slowest) / total)} of that spent in steps.`];
}

function describeStep({ count: calls, errors, failuresCaused, metrics, latency }: StepSummary): string {
  const means = metrics.flatMap(({ metric, mean }) => (mean === null ? [] : [`${metric} ${mean.toFixed(2)}`]));
  return [
    `Ran ${count(calls, 'time')}${latency ? `, ${duration(latency.meanMs)} on average` : ''}.`,
    errors > 0 && `Threw ${count(errors, 'time')}.`,
    means.length > 0 && `Mean ${means.join(', ')}.`,
    failuresCaused > 0 ? `Caused ${count(failuresCaused, 'failure')}.` : 'No failure was traced to it.',
  ]
    .filter(Boolean)
    .join(' ');
}
