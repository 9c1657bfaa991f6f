import { InputError } from '../../errors/input-error.js';
import type { JudgeControl } from '../../judges/open-judge.js';
import type { Calibration } from '../../results/calibration.js';
import { OVERALL } from '../../results/labels/label.js';
import { readResults, readSummary } from '../../results/read-experiment.js';
import { FORMAT_VERSION } from '../../results/summary.js';
import { count } from '../../results/wording.js';
import type { ScoreSettings } from '../score/score-settings.js';
import { gatherLabels, HOW_TO_LABEL, type LabelSettings } from './gather-labels.js';
import { measureAgreement } from './measure-agreement.js';
import { type Pairing, pairLabels } from './pair-labels.js';

export interface CalibrateSettings extends LabelSettings {
  /** Where disagreements go as examples, and what the judge is asked with. */
  teach?: { file: string; settings: ScoreSettings };
}

/** Holds an experiment's scores against people's labels. */
export async function calibrate(
  folder: string,
  settings: CalibrateSettings,
  control: JudgeControl,
): Promise<Calibration> {
  const summary = readSummary(folder);
  const scored = [summary, ...summary.steps].flatMap(({ metrics }) => metrics.map(({ metric }) => metric));
  const names = [...new Set(scored)];
  const labels = await gatherLabels(folder, names, settings, control.warn);
  const pairings = await pairLabels(labels, readResults(folder));
  if (pairings.length === 0) throw new InputError(`None of the labels is of a run in ${folder}. ${HOW_TO_LABEL}`);
  const usable = pairings.filter(({ pairs }) => pairs.length > 0);
  const remarks = pairings.filter(({ pairs }) => pairs.length === 0).map((pairing) => whyUnused(pairing, names));
  if (usable.length === 0) throw new InputError(remarks.join('\n'));

  const thresholds = new Map(Object.entries(summary.thresholds));
  const metrics = usable.map((pairing) => measureAgreement(pairing, thresholds.get(pairing.metric)));
  const { teach } = settings;
  const examples =
    teach &&
    (await (await import('./teach-judge.js')).teachJudge(teach.file, usable, summary, teach.settings, control));
  return { formatVersion: FORMAT_VERSION, experiment: summary.experiment, metrics, examples, remarks };
}

function whyUnused({ metric, label, target, unscored }: Pairing, metrics: string[]): string {
  const these = `${count(unscored, 'label')} for "${label}"`;
  if (metrics.includes(metric)) return `${these} could not be used: ${metric} scored none of those ${target}s.`;
  if (metric === OVERALL && target === 'answer')
    return `${these} could not be used: none of those runs passed or failed.`;
  return `${these} fit no score of those ${target}s. To hold them against one, add --label ${label} --metric NAME.`;
}
