import type { MetricSummary, Summary } from '../../results/summary.js';
import { oneLine } from '../../results/wording.js';
import { type Colours, fitted, type Screen, table } from './layout.js';
import { passCells } from './summary-tables.js';

const MOST_ROWS = 24;
/** As many of these as were scored and fit the screen; `summary.json` has every metric. */
const COLUMNS = ['retrieval_recall', 'mrr', 'faithfulness', 'answer_quality', 'groundedness', 'correctness'];

/** The first breakdown of a parameter by a tag that is short enough, with each mean's 95% interval. */
export function gridTable({ breakdowns }: Summary, { width }: Screen, colours: Colours): string[] {
  const grid = breakdowns.find(({ by, groups }) => by === 'parameter-by-tag' && groups.length <= MOST_ROWS);
  if (!grid) return [];
  const rows = grid.groups.map((group, index) => [
    group.tag === grid.groups[index - 1]?.tag ? '' : oneLine(group.tag ?? '', 20),
    oneLine(group.parameter ?? '', 20),
    passCells(group)[1] ?? '',
    ...COLUMNS.map((name) => meanCell(group.metrics.find(({ metric }) => metric === name))),
  ]);
  const header = [oneLine(grid.key, 30), '', 'passed', ...COLUMNS];
  const spare = COLUMNS.map((_, index) => header.length - 1 - index);
  return fitted(rows, spare, width, (kept) => table(header, kept, colours, 2));
}

function meanCell(metric: MetricSummary | undefined): string {
  if (!metric || metric.mean === null) return '';
  const interval = metric.interval?.map((end) => end.toFixed(2)).join('–');
  return `${metric.mean.toFixed(2)}${interval ? ` (${interval})` : ''}`;
}
