import {
  CHANGE_COLUMNS,
  changeCells,
  headline,
  judgementOf,
  replicaNote,
} from '../../results/comparison/change-wording.js';
import type { CaseChange, Change, Comparison } from '../../results/comparison/comparison.js';
import { foldChanges, foldLine } from '../../results/comparison/fold-changes.js';
import type { GateResult } from '../../results/summary.js';
import { oneLine, thousands } from '../../results/wording.js';
import {
  type Colours,
  coloursOf,
  fitted,
  gateLines,
  remarkLines,
  type Screen,
  sections,
  table,
  wrap,
} from './layout.js';

const MOST_CHANGES = 20;
const MOST_CASES = 5;
const LABEL_WIDTH = 30;
const SPARE_COLUMNS = ['p', 'change', '95% interval'].map((title) => CHANGE_COLUMNS.indexOf(title));

export function terminalComparison(comparison: Comparison, gates: GateResult[], screen: Screen): string {
  const colours = coloursOf(screen);
  const { rows, folds } = foldChanges(comparison.changes);
  const cells = rows.slice(0, MOST_CHANGES).map((change) => changeRow(change, colours));
  return sections([
    [
      colours.dim(oneLine(`${comparison.baseline} → ${comparison.candidate}`)),
      ...wrap(headline(comparison), screen.width).map(colours.bold),
    ],
    [
      ...fitted(cells, SPARE_COLUMNS, screen.width, (kept) => table(CHANGE_COLUMNS, kept, colours)),
      ...(rows.length > cells.length ? [colours.dim(`and ${thousands(rows.length - cells.length)} more`)] : []),
    ],
    [
      ...folds.map((fold) => oneLine(foldLine(fold, screen.width), screen.width)),
      colours.dim('--html FILE and --json give every measure.'),
    ],
    ...movedCases(comparison, screen, colours),
    remarkLines(comparison.warnings, screen, colours),
    gateLines(gates, screen, colours),
  ]);
}

function changeRow(change: Change, colours: Colours): string[] {
  // A long label loses the end of the step's name, since the metric's is what tells its rows apart.
  const name = oneLine(change.name, 24);
  const step = change.step && oneLine(change.step, LABEL_WIDTH - 1 - name.length);
  const cells = changeCells({ ...change, name, step });
  const judgement = judgementOf(change);
  const paint = judgement === 'better' ? colours.green : judgement === 'worse' ? colours.red : colours.dim;
  return [...cells.slice(0, -1), paint(judgement)];
}

export function movedCases(comparison: Comparison, { width }: Screen, colours: Colours): string[][] {
  const list = (kind: 'regressed' | 'fixed', mark: string, detail: (change: CaseChange) => string[]): string[] => {
    const shown = comparison[kind].slice(0, MOST_CASES);
    const hidden = comparison.cases[kind] - shown.length;
    if (shown.length === 0) return [];
    return [
      colours.dim(kind),
      ...shown.flatMap((change) => [
        `${mark} ${oneLine(change.question ?? change.caseId ?? '', width - 16)}${replicaNote(change)}`,
        ...detail(change),
      ]),
      ...(hidden > 0 ? [colours.dim(`  and ${thousands(hidden)} more`)] : []),
    ];
  };
  return [
    list('regressed', colours.red('✗'), ({ candidate: { rootCause } }) =>
      rootCause ? wrap(oneLine(rootCause.explanation, 300), width, '  ').map(colours.dim) : [],
    ),
    list('fixed', colours.green('✓'), () => []),
  ];
}
