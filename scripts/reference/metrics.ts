import { byFamily, type ListedMetric, listMetrics } from '../../evaluator/metrics/catalogue/list-metrics.js';

const COLUMNS: [title: string, cellOf: (metric: ListedMetric) => string][] = [
  ['Metric', ({ name }) => `\`${name}\``],
  ['Measures', ({ description }) => description],
  ['On', ({ on }) => on.join(', ')],
  ['Needs', ({ needs }) => needs.join(', ')],
  ['Calls', ({ calls }) => calls ?? ''],
  ['Passes at', ({ threshold }) => String(threshold ?? '')],
  [
    'Options',
    ({ options }) => options.map(({ name, required }) => (required ? `**\`${name}\`**` : `\`${name}\``)).join(', '),
  ],
];

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

function familySection([family, metrics]: [string, ListedMetric[]]): string {
  const columns = COLUMNS.filter(([, cellOf]) => metrics.some(cellOf));
  const unasked = metrics.filter(({ byDefault }) => byDefault !== null);
  const which = unasked.length === metrics.length ? 'These are' : `The first ${unasked.length} are`;
  const when = unasked[0]?.byDefault === 'always' ? '' : ` ${unasked[0]?.byDefault}`;
  const rows = metrics.map((metric) => columns.map(([, cellOf]) => cellOf(metric)));
  return [
    `### ${family}`,
    ...(unasked[0] ? [`${which} on by default${when}.`] : []),
    table(
      columns.map(([title]) => title),
      rows,
    ),
  ].join('\n\n');
}

export function metricTables(): string {
  const metrics = listMetrics();
  const options = new Map(
    metrics.flatMap((metric) => metric.options.map(({ name, description }) => [name, description])),
  );
  const optionRows = [...options].map(([name, description]) => [`\`${name}\``, description]);
  return [...byFamily(metrics).map(familySection), '### Options', table(['Option', 'Meaning'], optionRows)].join(
    '\n\n',
  );
}
