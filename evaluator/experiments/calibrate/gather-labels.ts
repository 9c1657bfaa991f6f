import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { labelKey, type NewLabel, OVERALL, PAIRWISE } from '../../results/labels/label.js';
import { readLabels } from '../../results/labels/label-file.js';
import { readResults } from '../../results/read-experiment.js';
import { count } from '../../results/wording.js';
import { readLabelSheet } from './label-sheet.js';
import { matchLabels } from './match-labels.js';

export interface LabelSettings {
  /** A file of labels, in place of those from review. */
  labels?: string;
  labelsEncoding?: string;
  /** The one metric to hold against the labels. */
  metric?: string;
  /** The labels to use: a column, or what review called them. */
  label?: string;
}

/** `metric` is what it is held against, and `name` what it was given as. */
export type HeldLabel = NewLabel & { name: string; value: number };

export const HOW_TO_LABEL = 'Label some runs under Review in otel-eval view, or name a spreadsheet with --labels.';

/** The labels that have a value, one for a run, step and metric. Some may be of other experiments' runs. */
export async function gatherLabels(
  folder: string,
  metrics: string[],
  { labels: path, labelsEncoding: encoding, metric, label: wanted }: LabelSettings,
  warn: (message: string) => void,
): Promise<HeldLabel[]> {
  if (metric !== undefined && metric !== OVERALL && !metrics.includes(metric)) {
    throw new InputError(
      `${folder} has no metric "${metric}".${didYouMean(metric, metrics)} It has: ${metrics.join(', ')}.`,
    );
  }
  const given =
    path === undefined
      ? readLabels(folder, warn)
      : await matchLabels(await readLabelSheet(path, { metrics, wanted, encoding, warn }), readResults(folder), warn);
  const all = [...new Map(given.map((label) => [labelKey(label), label])).values()].flatMap(({ value, ...label }) =>
    value === null || label.metric === PAIRWISE ? [] : [{ ...label, value, name: label.metric }],
  );
  if (path !== undefined && all.length < given.length) {
    warn(`${path} has ${count(given.length - all.length, 'repeated label')}. The last for each run counts.`);
  }
  if (all.length === 0) throw new InputError(`There are no labels for ${folder}. ${HOW_TO_LABEL}`);

  const names = [...new Set(all.map(({ name }) => name))];
  const chosen = wanted ?? (metric === undefined ? undefined : names.includes(metric) ? metric : OVERALL);
  if (chosen === undefined) return all;
  if (!names.includes(chosen)) {
    throw new InputError(
      `There are no labels for "${wanted ?? metric}". Choose with --label from: ${names.join(', ')}.`,
    );
  }
  const against = metric ?? (metrics.includes(chosen) ? chosen : OVERALL);
  return all.filter(({ name }) => name === chosen).map((label) => ({ ...label, metric: against }));
}
