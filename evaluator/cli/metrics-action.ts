import { byFamily, type ListedMetric, listMetrics } from '../metrics/catalogue/list-metrics.js';
import { coloursOf, sections, wrap } from '../reports/terminal/layout.js';
import { print, printJson, screenOf } from './terminal.js';

const CLOSING =
  'Choose one under metrics: in the configuration, as a name or as { name, steps, threshold, as, ...options }.';

export function metricsAction({ json }: { json?: boolean }): void {
  const metrics = listMetrics();
  if (json) printJson(metrics);
  else print(listing(metrics));
}

function listing(metrics: ListedMetric[]): string {
  const screen = screenOf(process.stdout);
  const { bold, dim } = coloursOf(screen);
  const indent = ' '.repeat(Math.max(...metrics.map(({ name }) => name.length)) + 4);
  const linesOf = (metric: ListedMetric): string[] => [
    ...wrap(metric.description, screen.width, `  ${metric.name}`.padEnd(indent.length), indent),
    ...wrap(factsOf(metric), screen.width, indent).map((line) => dim(line)),
  ];
  const families = byFamily(metrics).map(([family, members]) => [bold(family), ...members.flatMap(linesOf)]);
  return sections([...families, wrap(CLOSING, screen.width)]);
}

function factsOf({ needs, calls, threshold, byDefault, options, on }: ListedMetric): string {
  const named = options.map(({ name, required }) => (required ? `${name} (required)` : name));
  const facts = [
    `needs: ${needs.join(', ') || 'nothing'}`,
    `calls: ${calls ?? 'none'}`,
    threshold !== null && `passes at ${threshold}`,
    on.length === 1 && (on[0] === 'run' ? 'whole run only' : 'steps only'),
    named.length > 0 && `options: ${named.join(', ')}`,
    byDefault !== null && `default: ${byDefault}`,
  ];
  return facts.filter(Boolean).join(' · ');
}
