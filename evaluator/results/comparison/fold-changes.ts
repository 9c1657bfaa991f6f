import { type Judgement, judgementOf, labelOf, signedAmountOf } from './change-wording.js';
import type { Change } from './comparison.js';

/** Measures that share one line, the most telling first. */
export interface Fold {
  title: string;
  items: string[];
}

/** Under this, a score's change is written as 0.00. */
const LEAST_SCORE_CHANGE = 0.005;

/** For a reader with one screen: a row for the pass rate and for what changed beyond chance, and lines for the rest. */
export function foldChanges(changes: Change[]): { rows: Change[]; folds: Fold[] } {
  // The outermost step's time is the run's, and one row says so.
  const repeatsTheRun = ({ name, step, baseline, candidate }: Change): boolean =>
    step !== undefined &&
    name === 'latency' &&
    changes.some((run) => !run.step && run.name === name && run.baseline === baseline && run.candidate === candidate);
  const judged = (judgement: Judgement): Change[] =>
    changes.filter(
      (change) => change.name !== 'pass_rate' && judgementOf(change) === judgement && !repeatsTheRun(change),
    );
  const rows = [...changes.filter(({ name }) => name === 'pass_rate'), ...judged('worse'), ...judged('better')];
  const ofRun = changes.filter((change) => change.step === undefined && !rows.includes(change));
  // Times and tokens always move a little, so only a score's move is a hint.
  const moved = judged('cannot tell')
    .filter(({ unit, change }) => unit === 'score' && Math.abs(change) >= LEAST_SCORE_CHANGE)
    .sort((a, b) => Number(!!a.step) - Number(!!b.step) || Math.abs(b.change) - Math.abs(a.change));
  const withAmount = (change: Change): string => `${labelOf(change)} ${signedAmountOf(change, change.change)}`;
  const folds = [
    { title: 'Down, but it may be chance', items: moved.filter(({ change }) => change < 0).map(withAmount) },
    { title: 'Up, but it may be chance', items: moved.filter(({ change }) => change > 0).map(withAmount) },
    { title: 'No clear change', items: ofRun.filter((change) => !moved.includes(change)).map(labelOf) },
  ];
  return { rows, folds: folds.filter(({ items }) => items.length > 0) };
}

/** As many of its items as fit, and at least one. */
export function foldLine({ title, items }: Fold, width: number): string {
  const lineOf = (shown: number): string =>
    `${title}: ${items.slice(0, shown).join(', ')}${shown < items.length ? ` and ${items.length - shown} more` : ''}`;
  let shown = items.length;
  while (shown > 1 && lineOf(shown).length > width) shown--;
  return lineOf(shown);
}
