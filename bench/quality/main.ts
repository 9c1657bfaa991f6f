// How well the built-in judge agrees with people. docs/builtin-judge.md explains the columns.
import { PASS_MARK } from '../../evaluator/metrics/builtin/model.js';
import { type Ratings, spearman } from '../../evaluator/statistics/agreement.js';
import { bootstrapInterval } from '../../evaluator/statistics/bootstrap.js';
import { auroc, balancedAccuracy, type Labelled, outcomesAt } from '../../evaluator/statistics/classification.js';
import type { Interval } from '../../evaluator/statistics/interval.js';
import { measureSpeed } from './judge-speed.js';
import { BASELINES, type JudgedMetric, modelLabelledSet, preferencePairs, type Row } from './labelled-rows.js';
import { measureRootCause } from './root-cause.js';
import { scoreRows } from './score-rows.js';
import { crossValidate, foldOf, trainingExamples } from './training.js';

type Judged = Labelled & { question: string };

const METRICS: JudgedMetric[] = ['correctness', 'faithfulness'];
const RESAMPLES = 500;

const figure = (value: number | null | undefined): string => value?.toFixed(3) ?? '-';
const ranged = (value: number | null, interval: Interval | null): string =>
  `${figure(value)} (${figure(interval?.[0])} to ${figure(interval?.[1])})`;
const accuracy = (judged: Labelled[]): number | null => balancedAccuracy(outcomesAt(judged, PASS_MARK));

function withInterval(judged: Judged[], statistic: (sample: Judged[]) => number | null): string {
  return ranged(
    statistic(judged),
    bootstrapInterval(judged, statistic, { clusterOf: (item) => item.question, resamples: RESAMPLES }),
  );
}

function printTable(title: string, rows: (string | number)[][]): void {
  const cells = rows.map((row) => row.map(String));
  const width = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  console.log(`\n${title}\n`);
  for (const row of cells)
    console.log(
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    );
}

/** A skipped row stays in at the pass mark: leaving out what is hard would flatter the figures. */
async function shippedValues(metric: JudgedMetric, rows: Row[]): Promise<number[]> {
  return (await scoreRows(metric, rows)).map(({ value }) => value ?? PASS_MARK);
}

function judge(rows: Row[], values: number[]): Judged[] {
  return rows.map(({ question, label }, index) => ({ question, passed: label === 1, value: values[index] as number }));
}

async function reportPublicSets(metric: JudgedMetric): Promise<void> {
  const examples = trainingExamples(metric);
  const byQuestion = crossValidate(metric, examples, foldOf);
  const bySet = crossValidate(metric, examples, ({ set }) => set);
  const table: (string | number)[][] = [];
  const aurocs: number[][] = [];
  for (const [set, baseline] of Object.entries(BASELINES[metric])) {
    const inSet = <T>(all: T[]): T[] => all.filter((_, index) => examples[index]?.set === set);
    const rows = inSet(examples).map(({ row }) => row);
    const [folded, leftOut, shipped] = [inSet(byQuestion), inSet(bySet), await shippedValues(metric, rows)].map(
      (values) => judge(rows, values),
    ) as [Judged[], Judged[], Judged[]];
    aurocs.push([baseline, ...[folded, leftOut, shipped].map((judged) => auroc(judged) ?? 0)]);
    table.push([
      set,
      rows.length,
      figure(baseline),
      withInterval(folded, auroc),
      figure(auroc(leftOut)),
      figure(auroc(shipped)),
      withInterval(folded, accuracy),
      figure(accuracy(shipped)),
    ]);
  }
  const means = [0, 1, 2, 3].map((column) =>
    figure(aurocs.reduce((sum, row) => sum + (row[column] ?? 0), 0) / aurocs.length),
  );
  printTable(`${metric}: AUROC, then balanced accuracy at ${PASS_MARK}`, [
    ['set', 'rows', 'overlap', 'by question', 'set left out', 'in sample', 'accuracy by question', 'in sample'],
    ...table,
    ['mean', '', ...means],
  ]);
}

async function reportLongAnswers(): Promise<void> {
  const pairs = preferencePairs();
  const values = await shippedValues(
    'correctness',
    pairs.flatMap(({ first, second }) => [first, second]),
  );
  const ratings = pairs.map(
    ({ preference }, index): Ratings => [(values[2 * index + 1] ?? 0) - (values[2 * index] ?? 0), preference],
  );
  printTable('correctness on long answers, to which no weight is fitted', [
    ['set', 'pairs', 'Spearman with the preference'],
    [
      'ragchecker',
      pairs.length,
      ranged(spearman(ratings), bootstrapInterval(ratings, spearman, { resamples: RESAMPLES })),
    ],
  ]);
}

async function reportOwnCases(): Promise<void> {
  const table: (string | number)[][] = [['metric', 'part', 'good passed', 'bad failed', 'balanced accuracy', 'AUROC']];
  for (const metric of METRICS) {
    for (const part of ['tuning', 'held-out'] as const) {
      const { rows } = modelLabelledSet(metric, part);
      const judged = judge(rows, await shippedValues(metric, rows));
      const { truePasses, falseFails, trueFails, falsePasses } = outcomesAt(judged, PASS_MARK);
      table.push([
        metric,
        part,
        `${truePasses} of ${truePasses + falseFails}`,
        `${trueFails} of ${trueFails + falsePasses}`,
        withInterval(judged, accuracy),
        figure(auroc(judged)),
      ]);
    }
  }
  printTable('model-labelled chatbot answers', table);
}

async function reportRootCause(): Promise<void> {
  const measured = await measureRootCause();
  printTable('root cause: the exact step, in sample', [
    ['traced with', 'rows', 'accuracy'],
    ...measured.map(({ tracing, rows, accuracy, interval }) => [tracing, rows, ranged(accuracy, interval)]),
  ]);
}

async function reportSpeed(): Promise<void> {
  const { metrics, baseline } = await measureSpeed();
  printTable('CPU for a run with 3 KB of context', [
    ['all built-in answer metrics', `${metrics.toFixed(2)} ms`],
    ['cutting the text into a set of words', `${baseline.toFixed(2)} ms`],
  ]);
}

const PARTS: Record<string, () => Promise<void>> = {
  correctness: () => reportPublicSets('correctness'),
  long: reportLongAnswers,
  faithfulness: () => reportPublicSets('faithfulness'),
  cases: reportOwnCases,
  'root-cause': reportRootCause,
  speed: reportSpeed,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown || (!process.env.OTEL_EVAL_DATA && chosen.some((name) => name !== 'cases'))) {
  console.error(
    unknown
      ? `There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`
      : 'Set OTEL_EVAL_DATA to the folder that holds labels/. Only the part "cases" runs without it.',
  );
  process.exit(2);
}
for (const name of chosen) await PARTS[name]?.();
