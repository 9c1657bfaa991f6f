import {
  CHANGE_COLUMNS,
  changeCells,
  headline,
  isWorthShowing,
  judgementOf,
  replicaNote,
} from '../../results/comparison/change-wording.js';
import type { CaseChange, Change, Comparison } from '../../results/comparison/comparison.js';
import type { GateResult } from '../../results/summary.js';
import { oneLine, thousands } from '../../results/wording.js';
import { type Colours, coloursOf, gateLines, remarkLines, type Screen, sections, table, wrap } from './layout.js';

const MOST_CHANGES = 20;
const MOST_CASES = 5;

export function terminalComparison(comparison: Comparison, gates: GateResult[], screen: Screen): string {
  const colours = coloursOf(screen);
  const rows = comparison.changes.filter(isWorthShowing).map((change) => changeRow(change, colours));
  return sections([
    [
      colours.dim(oneLine(`${comparison.baseline} → ${comparison.candidate}`)),
      ...wrap(headline(comparison), screen.width).map(colours.bold),
    ],
    table(CHANGE_COLUMNS, rows.slice(0, MOST_CHANGES), colours),
    ...movedCases(comparison, screen, colours),
    remarkLines(comparison.warnings, screen, colours),
    gateLines(gates, screen, colours),
  ]);
}

function changeRow(change: Change, colours: Colours): string[] {
  const [label = '', ...cells] = changeCells(change);
  const judgement = judgementOf(change);
  const paint = judgement === 'better' ? colours.green : judgement === 'worse' ? colours.red : colours.dim;
  return [oneLine(label, 30), ...cells.slice(0, -1), paint(judgement)];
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
