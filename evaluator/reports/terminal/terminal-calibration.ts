import type {
  Calibration,
  Disagreement,
  Estimate,
  ExamplesOutcome,
  MetricCalibration,
} from '../../results/calibration.js';
import { OVERALL } from '../../results/labels/label.js';
import { count, oneLine, percent, thousands } from '../../results/wording.js';
import type { Verdict } from '../../statistics/paired-comparison.js';
import { type Colours, coloursOf, remarkLines, type Screen, sections, table, wrap } from './layout.js';

const MOST_DISAGREEMENTS = 5;
const JUDGEMENTS: Record<Verdict, string> = {
  higher: 'better',
  lower: 'worse',
  same: 'the same',
  'too-few': 'too few to tell',
};

const decimals = (value: number): string => value.toFixed(2).replace(/^-(?=0\.00)/, '');
const points = (share: number): string => `${Math.round(share * 100) > 0 ? '+' : ''}${Math.round(share * 100) || 0}`;
const range = (interval: Estimate['interval'], write: (end: number) => string): string =>
  interval?.map(write).join(' to ') ?? '';

export function terminalCalibration({ metrics, examples, remarks }: Calibration, screen: Screen): string {
  const colours = coloursOf(screen);
  return sections([
    ...metrics.flatMap((metric) => [
      wrap(headline(metric), screen.width).map(colours.bold),
      confusionTable(metric, colours),
      figuresTable(metric, colours),
      [passRateLine(metric), thresholdLine(metric)].flatMap((line) => (line ? wrap(oneLine(line), screen.width) : [])),
      disagreementLines(metric, screen, colours),
      remarkLines(metric.remarks, screen, colours),
    ]),
    ...(examples ? examplesSections(examples, screen, colours) : []),
    remarkLines(remarks, screen, colours),
  ]);
}

const nameOf = (metric: string): string => (metric === OVERALL ? 'the status' : oneLine(metric, 40));

function headline({ metric, label, target, labels, confusion }: MetricCalibration): string {
  const name = metric === OVERALL ? "The run's status" : nameOf(metric);
  const these = `${count(labels, 'label')}${target === 'step' ? ' of steps' : ''}${label === metric ? '' : ` for "${oneLine(label, 40)}"`}`;
  if (!confusion) return `${name} against ${these}`;
  return `${name} agrees with ${thousands(confusion.truePasses + confusion.trueFails)} of ${these}`;
}

function confusionTable({ metric, confusion }: MetricCalibration, colours: Colours): string[] {
  if (!confusion) return [];
  const wrong = (amount: number): string => (amount > 0 ? colours.red(thousands(amount)) : '0');
  const rows = [
    ['people passed', thousands(confusion.truePasses), wrong(confusion.falseFails)],
    ['people failed', wrong(confusion.falsePasses), thousands(confusion.trueFails)],
  ];
  const name = metric === OVERALL ? 'run' : 'metric';
  return table(['', `${name} passed`, `${name} failed`], rows, colours);
}

function figuresTable(metric: MetricCalibration, colours: Colours): string[] {
  const row = (name: string, estimate: Estimate | null, write = decimals): string[][] =>
    estimate ? [[name, write(estimate.value), range(estimate.interval, write)]] : [];
  const rows = [
    ...row('agreement', metric.agreement, percent),
    ...row("Cohen's kappa", metric.kappa),
    ...row('kappa of the grades', metric.weightedKappa),
    ...row('Spearman', metric.spearman),
    ...row('AUROC', metric.auroc),
  ];
  return table(['figure', 'value', '95% interval'], rows, colours);
}

function passRateLine({ metric, target, passRate }: MetricCalibration): string | undefined {
  if (!passRate?.corrected) return undefined;
  const { scored, byMetric, corrected } = passRate;
  return (
    `Pass rate over ${count(scored, target === 'step' ? 'step' : 'run')}: ${percent(byMetric)} by ${nameOf(metric)}, ` +
    `${percent(corrected.value)} corrected by the labels (${range(corrected.interval, percent)}).`
  );
}

function thresholdLine({ metric, threshold, betterThreshold }: MetricCalibration): string | undefined {
  if (!betterThreshold) return undefined;
  const { value, current, crossValidated, gain, recommended } = betterThreshold;
  const now = current === null ? 'by chance' : `at ${threshold}`;
  const spread = gain.interval ? `, ${range(gain.interval, points)}` : '';
  return (
    `Threshold ${value} fits these labels best. Cross-validated, balanced accuracy is ${percent(crossValidated)}, ` +
    `against ${percent(current ?? 0.5)} ${now} (${points(gain.value)} points${spread}). ` +
    (recommended ? `To use it, configure thresholds: { ${metric}: ${value} }` : 'That is no clear gain.')
  );
}

function disagreementLines(metric: MetricCalibration, { width }: Screen, colours: Colours): string[] {
  const shown = metric.disagreements.slice(0, MOST_DISAGREEMENTS);
  const hidden = metric.disagreementCount - shown.length;
  const detail = (name: string, text: string | null | undefined): string[] =>
    text ? [`  ${colours.dim(name.padEnd(7))} ${oneLine(text, width - 10)}`] : [];
  const lines = ({ runId, step, question, output, person, metric: score }: Disagreement): string[] => {
    const given = person.scale === '1-5' ? `${person.value} of 5` : person.passed ? 'pass' : 'fail';
    const verdict = score.passed === null ? [] : [score.passed ? 'pass' : 'fail'];
    const scored = [...verdict, ...(metric.metric === OVERALL ? [] : [decimals(score.value)])].join(', ');
    return [
      `${colours.red('✗')} ${oneLine([step, question ?? runId].filter(Boolean).join(': '), width - 2)}`,
      ...detail(step ? 'output' : 'answer', output),
      ...detail('person', [given, person.note].filter(Boolean).join(': ')),
      ...detail(
        metric.metric === OVERALL ? 'status' : 'metric',
        [scored, score.explanation].filter(Boolean).join(': '),
      ),
    ];
  };
  if (shown.length === 0) return [];
  return [
    colours.dim('worst disagreements'),
    ...shown.flatMap(lines),
    ...(hidden > 0 ? [colours.dim(`  and ${thousands(hidden)} more`)] : []),
  ];
}

function examplesSections(outcome: ExamplesOutcome, screen: Screen, colours: Colours): string[][] {
  const { file, added, gains, judge, dryRun, remarks, incomplete } = outcome;
  const amounts = Object.entries(added).map(([metric, amount]) => `${count(amount, 'example')} for ${metric}`);
  const rows = gains.map(({ metric, labels, baseline, candidate, change, interval, verdict }) => [
    oneLine(metric, 32),
    thousands(labels),
    percent(baseline),
    percent(candidate),
    points(change),
    range(interval, points),
    JUDGEMENTS[verdict],
  ]);
  const harmful = gains.some(({ verdict }) => verdict === 'lower');
  const say = (text: string): string[] => wrap(oneLine(text), screen.width);
  return [
    amounts.length > 0
      ? say(`${dryRun ? 'Would add' : 'Added'} ${amounts.join(', ')} to ${file}`).map(colours.bold)
      : [],
    dryRun && judge
      ? say(
          `Measuring the gain would make ${count(judge.calls, 'call')} to ${judge.name}. No call was made and no file was written.`,
        )
      : [],
    [
      ...(rows.length > 0 ? say('Agreement with the labels of other cases, judged again:') : []),
      ...table(['metric', 'labels', 'before', 'after', 'points', '95% interval', ''], rows, colours),
    ],
    harmful ? say('The judge did worse with them. Read them before you use them.') : [],
    amounts.length > 0 && !dryRun && !harmful ? say(`To use them, configure gradedExamples: ${file}`) : [],
    remarkLines([...remarks, ...incomplete], screen, colours),
  ];
}
