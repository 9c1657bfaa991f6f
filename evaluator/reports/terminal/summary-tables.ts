import { listedMetrics } from '../../results/listed-metrics.js';
import type { Breakdown, MetricSummary, StepSummary, Summary } from '../../results/summary.js';
import { count, duration, oneLine, percent, thousands } from '../../results/wording.js';
import type { Usage } from '../../runs/run.js';
import { type Colours, fitted, type Screen, table, wrap } from './layout.js';

const MOST_METRICS = 8;
const MOST_STEPS = 8;
const MOST_BREAKDOWNS = 2;
const MOST_GROUPS = 8;
const STEP_COLUMNS = { evidence: 'evidence_recall', correct: 'step_correctness', relevant: 'step_relevance' };

const mean = (metric: MetricSummary | undefined): string => metric?.mean?.toFixed(2) ?? '';
const unlessZero = (amount: number): string => (amount > 0 ? thousands(amount) : '');
const tokens = ({ inputTokens, outputTokens }: Usage): string => unlessZero(inputTokens + outputTokens);

export function metricsTable(summary: Summary, screen: Screen, colours: Colours): string[] {
  const metrics = listedMetrics(summary);
  const measured = metrics.filter(({ scored, errors }) => scored + errors > 0);
  // Where there are too many for one screen, those that only inform share a line.
  const folded =
    measured.length > MOST_METRICS ? measured.filter((each) => each.passed + each.failed + each.errors === 0) : [];
  const means = folded.map((each) => `${oneLine(each.metric, 32)}=${mean(each)}`);
  const rows = measured
    .filter((metric) => !folded.includes(metric))
    .map((metric) => [
      oneLine(metric.metric, 32),
      mean(metric),
      metric.interval?.map((end) => end.toFixed(2)).join('–') ?? '',
      metric.passed + metric.failed > 0 ? `${thousands(metric.passed)}/${thousands(metric.scored)}` : '',
      unlessZero(metric.skipped),
      metric.errors > 0 ? colours.red(thousands(metric.errors)) : '',
    ]);
  const skipped = metrics.filter(({ scored, errors }) => scored + errors === 0);
  return [
    ...table(['metric', 'mean', '95% interval', 'passed', 'skipped', 'errors'], rows, colours),
    ...(means.length > 0 ? wrap(means.join(' '), screen.width) : []),
    ...(skipped.length > 0 && measured.length > 0 ? wrap(skippedLine(skipped), screen.width).map(colours.dim) : []),
  ];
}

function skippedLine(skipped: MetricSummary[]): string {
  const reasons = [...new Set(skipped.map(({ skipReason }) => skipReason))];
  const groups = reasons.map((reason) => {
    const names = oneLine(skipped.flatMap((each) => (each.skipReason === reason ? each.metric : [])).join(', '));
    return reason === undefined ? names : `${names} (${oneLine(reason, 120).replace(/\.$/, '')})`;
  });
  return `Skipped in every run: ${groups.join('; ')}`;
}

export function stepsTable({ steps }: Summary, { width }: Screen, colours: Colours): string[] {
  const timeIn = (step: StepSummary): number => (step.meanSelfMs ?? 0) * step.count;
  const weightiest = new Set(
    steps.toSorted((a, b) => b.failuresCaused - a.failuresCaused || timeIn(b) - timeIn(a)).slice(0, MOST_STEPS),
  );
  // With steps left out, an indent would put a step under one that is not its parent.
  const isWhole = weightiest.size === steps.length;
  const rows = steps
    .filter((step) => weightiest.has(step))
    .map((step) => stepRow(step, isWhole ? step.depth : 0, colours));
  const header = ['step', 'kind', ...Object.keys(STEP_COLUMNS), 'mean', 'p50', 'p95', 'tokens', 'threw', 'to blame'];
  const spare = ['p50', 'tokens', 'kind', 'p95', 'mean'].map((title) => header.indexOf(title));
  const hidden = steps.length - rows.length;
  return [
    ...fitted(rows, spare, width, (kept) => table(header, kept, colours, 2)),
    ...(hidden > 0 ? [colours.dim(`and ${count(hidden, 'more step')} in the report`)] : []),
  ];
}

function stepRow(step: StepSummary, depth: number, colours: Colours): string[] {
  const indent = ' '.repeat(Math.min(depth, 4));
  const name = indent + oneLine(step.name, 28 - indent.length);
  const { latency } = step;
  return [
    step.failuresCaused > 0 ? colours.bold(name) : name,
    step.kind,
    ...Object.values(STEP_COLUMNS).map((metric) => mean(step.metrics.find((each) => each.metric === metric))),
    ...(latency ? [latency.meanMs, latency.p50Ms, latency.p95Ms].map(duration) : ['', '', '']),
    tokens(step.usage),
    unlessZero(step.errors),
    step.failuresCaused > 0 ? colours.red(thousands(step.failuresCaused)) : '',
  ];
}

/** Only those that tell runs apart; the report has the rest. */
export function breakdownTables({ breakdowns, runs }: Summary, colours: Colours): string[][] {
  const telling = breakdowns.filter(({ groups }) => groups.length > 1 && groups.length <= MOST_GROUPS);
  return [
    ...telling
      .filter(({ by }) => by === 'parameter' || by === 'combination')
      .map((each) => parameterTable(each, colours)),
    ...telling.filter(({ by, groups }) => by === 'tag' && groups.length < runs).map((each) => tagTable(each, colours)),
  ].slice(0, MOST_BREAKDOWNS);
}

export function passCells({ value, statuses, passRate }: Breakdown['groups'][number]): string[] {
  if (passRate === null) return [oneLine(value, 40), '', ''];
  return [
    oneLine(value, 40),
    `${thousands(statuses.pass)}/${thousands(statuses.pass + statuses.fail)}`,
    percent(passRate),
  ];
}

function tagTable({ key, groups }: Breakdown, colours: Colours): string[] {
  if (groups.every(({ passRate }) => passRate === null)) return [];
  return table([oneLine(key, 40), 'passed', 'rate'], groups.map(passCells), colours);
}

function parameterTable({ key, groups }: Breakdown, colours: Colours): string[] {
  const rows = groups.map((group) => [
    ...passCells(group),
    mean(group.metrics.find(({ metric }) => metric === 'correctness')),
    ...(group.latency ? [group.latency.meanMs, group.latency.p95Ms].map(duration) : ['', '']),
    unlessZero((group.usage.inputTokens + group.usage.outputTokens) / group.runs),
  ]);
  return table([oneLine(key, 40), 'passed', 'rate', 'correctness', 'mean', 'p95', 'tokens a run'], rows, colours);
}
