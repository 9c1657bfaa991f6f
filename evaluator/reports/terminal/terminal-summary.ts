import { join } from 'node:path';
import { headline } from '../../results/comparison/change-wording.js';
import { FAULTS } from '../../results/faults.js';
import type { DatasetSummary, Summary } from '../../results/summary.js';
import { count, duration, oneLine, percent, thousands } from '../../results/wording.js';
import { gridTable } from './grid-table.js';
import { bar, type Colours, coloursOf, gateLines, remarkLines, type Screen, sections, wrap } from './layout.js';
import { breakdownTables, metricsTable, stepsTable } from './summary-tables.js';
import { movedCases } from './terminal-comparison.js';

const MOST_CAUSES = 3;
const MOST_NOTES = 2;

/** An experiment on one screen. */
export function terminalSummary(summary: Summary, screen: Screen): string {
  const colours = coloursOf(screen);
  const { comparison } = summary;
  return sections([
    [
      ...wrap(verdict(summary, colours), screen.width),
      ...spending(summary)
        .flatMap((line) => wrap(line, screen.width))
        .map(colours.dim),
    ],
    metricsTable(summary, screen, colours),
    stepsTable(summary, screen, colours),
    ...breakdownTables(summary, colours),
    gridTable(summary, screen, colours),
    causes(summary, screen, colours),
    comparison ? wrap(`Against ${oneLine(comparison.baseline)}: ${headline(comparison)}`, screen.width) : [],
    ...(comparison ? movedCases(comparison, screen, colours) : []),
    remarkLines([...remarks(summary), ...(comparison?.warnings ?? [])], screen, colours),
    gateLines(summary.gates, screen, colours),
    summary.incomplete.flatMap((reason) =>
      wrap(oneLine(reason, 600), screen.width, `${colours.red(colours.bold('Incomplete:'))} `, '  '),
    ),
  ]);
}

export const whereFilesAre = (folder: string): string => `Report: ${join(folder, 'report.html')} (data beside it)`;

function verdict({ runs, statuses, passRate, passRateInterval }: Summary, colours: Colours): string {
  if (passRate === null) return `${colours.bold('No verdict')} on ${count(runs, 'run')}`;
  const [passed, rest] = bar(passRate, 16);
  const tallies = [
    `${thousands(statuses.pass)} passed`,
    `${thousands(statuses.fail)} failed`,
    statuses.error > 0 && `${thousands(statuses.error)} in error`,
    statuses.unscored > 0 && `${thousands(statuses.unscored)} unscored`,
  ];
  const interval = passRateInterval ? colours.dim(` (${passRateInterval.map(percent).join('–')})`) : '';
  return (
    `${colours.bold(`Pass rate ${percent(passRate)}`)}${interval}  ${colours.green(passed)}${colours.red(rest)}  ` +
    tallies.filter(Boolean).join(', ')
  );
}

function spending({ latency, usage, judge }: Summary): string[] {
  const inAndOut = ({ inputTokens, outputTokens }: Summary['usage']): string =>
    `${thousands(inputTokens)} tokens in, ${thousands(outputTokens)} out`;
  const ofApp = [
    latency &&
      `Latency: mean ${duration(latency.meanMs)}, p50 ${duration(latency.p50Ms)}, p95 ${duration(latency.p95Ms)}`,
    usage.inputTokens + usage.outputTokens > 0 && inAndOut(usage),
  ];
  const ofJudge = judge && [
    `Judge ${oneLine(judge.name)}: ${count(judge.calls, 'call')}`,
    judge.cacheHits > 0 && `${thousands(judge.cacheHits)} from the cache`,
    judge.calls > 0 && inAndOut(judge.usage),
    judge.cost !== undefined && `cost ${judge.cost.toFixed(4)}`,
  ];
  return [ofApp, ofJudge ?? []].map((parts) => parts.filter(Boolean).join(' · ')).filter(Boolean);
}

function causes(summary: Summary, { width }: Screen, colours: Colours): string[] {
  const shown = summary.causes.slice(0, MOST_CAUSES);
  if (shown.length === 0) return [];
  return [
    colours.dim('top causes'),
    ...shown.flatMap(({ step, fault, runs, examples: [example] }) => [
      `${colours.red(`${thousands(runs)}×`)} ${colours.bold(oneLine(step, 60))} ${FAULTS[fault].did}`,
      ...(example?.question ? [colours.dim(`   "${oneLine(example.question, width - 5)}"`)] : []),
      ...(example ? wrap(oneLine(example.explanation, 400), width, '   ') : []),
    ]),
  ];
}

function remarks({ notes, dataset, input }: Summary): string[] {
  const wording = { pass: 'passed', fail: 'failed', error: 'in error', unscored: 'unscored' };
  return [
    ...notes.slice(0, MOST_NOTES).map(({ note, status, runs }) => `${count(runs, 'run')} ${wording[status]}: ${note}`),
    ...(dataset ? unmatched(dataset) : []),
    ...(input.skippedRecords > 0 ? [`${count(input.skippedRecords, 'broken record')} of the input skipped.`] : []),
    ...(input.unsampledRuns > 0 ? [`${count(input.unsampledRuns, 'run')} left out by sampling.`] : []),
  ];
}

function unmatched({ casesWithoutRun, runsWithoutCase, unmatchedQuestions }: DatasetSummary): string[] {
  const remark = (amount: number, noun: string, lack: string, example: string | undefined): string[] => {
    const quoted = example === undefined ? '.' : `${amount > 1 ? ', such as' : ':'} "${oneLine(example, 80)}"`;
    return amount > 0 ? [`${count(amount, noun)} with no ${lack}${quoted}`] : [];
  };
  return [
    ...remark(casesWithoutRun.length, 'case', 'run', casesWithoutRun[0]?.question),
    ...remark(runsWithoutCase, 'run', 'case', unmatchedQuestions[0]),
  ];
}
