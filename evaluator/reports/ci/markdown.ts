import { CHANGE_COLUMNS, changeCells, headline, replicaNote } from '../../results/comparison/change-wording.js';
import type { Comparison } from '../../results/comparison/comparison.js';
import { foldChanges, foldLine } from '../../results/comparison/fold-changes.js';
import { FAULTS } from '../../results/faults.js';
import { listedMetrics } from '../../results/listed-metrics.js';
import type { GateResult, Summary } from '../../results/summary.js';
import { count, duration, percent, thousands } from '../../results/wording.js';
import { markdownText } from '../markdown-text.js';

/** Keeps the text well within the 65,536 characters of a pull request's comment. */
const MOST_ROWS = 25;
const MOST_ITEMS = 10;
const FOLD_WIDTH = 300;

export function markdownSummary(summary: Summary): string {
  const { passRate, steps, causes, comparison } = summary;
  return blocks([
    `## ${markdownText(summary.experiment)}: ${passRate === null ? 'no verdict' : `${percent(passRate)} passed`}`,
    markdownText(summary.analysis.summary, 1000),
    ...summary.incomplete.map((reason) => `**Incomplete.** ${markdownText(reason, 500)}`),
    gateList(summary.gates),
    table(
      ['metric', 'mean', '95% interval', 'scored', 'skipped', 'errors'],
      listedMetrics(summary).map(({ metric, mean, interval, scored, skipped, errors }) => [
        metric,
        mean?.toFixed(2) ?? '',
        interval?.map((end) => end.toFixed(2)).join(' to ') ?? '',
        ...[scored, skipped, errors].map(thousands),
      ]),
    ),
    table(
      ['step', 'kind', 'mean', 'p95', 'failures caused'],
      steps.map(({ name, kind, latency, failuresCaused }) => [
        name,
        kind,
        ...(latency ? [latency.meanMs, latency.p95Ms].map(duration) : ['', '']),
        thousands(failuresCaused),
      ]),
    ),
    ...list(
      'Top causes',
      causes.map(
        ({ step, fault, runs, examples: [example] }) =>
          `${step} ${FAULTS[fault].did} in ${count(runs, 'run')}. For example: ${example?.explanation}`,
      ),
    ),
    comparison ? markdownComparison(comparison, []).trimEnd() : '',
  ]);
}

export function markdownComparison(comparison: Comparison, gates: GateResult[]): string {
  const cases = (kind: 'regressed' | 'fixed'): string[] =>
    comparison[kind].map((change) => {
      const cause = kind === 'regressed' ? change.candidate.rootCause?.explanation : undefined;
      return `"${change.question ?? change.caseId}"${replicaNote(change)}${cause ? `: ${cause}` : ''}`;
    });
  const { rows, folds } = foldChanges(comparison.changes);
  return blocks([
    `## ${markdownText(comparison.candidate)} against ${markdownText(comparison.baseline)}`,
    markdownText(headline(comparison)),
    gateList(gates),
    table(CHANGE_COLUMNS, rows.map(changeCells)),
    ...folds.map((fold) => markdownText(foldLine(fold, FOLD_WIDTH), FOLD_WIDTH)),
    ...list('Regressed', cases('regressed'), comparison.cases.regressed),
    ...list('Fixed', cases('fixed'), comparison.cases.fixed),
    ...list('Warnings', comparison.warnings),
  ]);
}

const blocks = (parts: string[]): string => `${parts.filter(Boolean).join('\n\n')}\n`;

function gateList(gates: GateResult[]): string {
  return gates
    .map(
      ({ gate, passed, explanation }) =>
        `- **Gate ${passed ? 'passed' : 'failed'}:** ${markdownText(`${gate}: ${explanation}`)}`,
    )
    .join('\n');
}

function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const line = (cells: string[]): string => `| ${cells.map((cell) => markdownText(cell, 80)).join(' | ')} |`;
  const more = rows.length > MOST_ROWS ? ['', `and ${thousands(rows.length - MOST_ROWS)} more`] : [];
  return [
    line(header),
    `|---|${'--:|'.repeat(header.length - 1)}`,
    ...rows.slice(0, MOST_ROWS).map(line),
    ...more,
  ].join('\n');
}

function list(title: string, items: string[], total = items.length): string[] {
  if (items.length === 0) return [];
  const lines = items.slice(0, MOST_ITEMS).map((item) => `- ${markdownText(item, 600)}`);
  if (total > lines.length) lines.push(`- and ${thousands(total - lines.length)} more`);
  return [`### ${title}`, lines.join('\n')];
}
