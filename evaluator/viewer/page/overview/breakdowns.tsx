import type { JSX } from 'preact';
import type { Breakdown, MetricSummary } from '../../../results/summary.js';
import { duration, percent, thousands } from '../../../results/wording.js';
import { Range } from '../parts/charts.js';
import { Scroller, Section } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';
import { linkTo } from '../shell/address.js';

const MOST_METRICS = 3;
/** They have no threshold, but are what a choice between retrievers turns on. */
const RETRIEVAL_METRICS = ['retrieval_recall', 'mrr'];

type Group = Breakdown['groups'][number];

export function Breakdowns({ breakdowns }: { breakdowns: Breakdown[] }): JSX.Element | null {
  const [shown, more] = useFew(breakdowns, 4);
  if (shown.length === 0) return null;
  return (
    <Section title="By tag and parameter">
      {shown.map((breakdown) => (
        <BreakdownTable key={`${breakdown.by} ${breakdown.key}`} breakdown={breakdown} />
      ))}
      {more}
    </Section>
  );
}

function columnsOf(groups: Group[]): string[] {
  const scored = groups.flatMap(({ metrics }) => metrics.filter(({ scored }) => scored > 0));
  const ofRetrieval = RETRIEVAL_METRICS.filter((name) => scored.some(({ metric }) => metric === name));
  const deciding = scored.flatMap(({ metric, passed, failed }) => (passed + failed > 0 ? metric : []));
  return [...new Set([...ofRetrieval, ...deciding])].slice(0, MOST_METRICS + (ofRetrieval.length > 0 ? 1 : 0));
}

/** The list of runs can be filtered by one tag and one parameter. */
function filterOf({ by, key }: Breakdown, { value }: Group): string | undefined {
  return by === 'tag' || by === 'parameter' ? linkTo('runs', { [by]: `${key}=${value}` }) : undefined;
}

function BreakdownTable({ breakdown }: { breakdown: Breakdown }): JSX.Element {
  const { by, key, groups } = breakdown;
  // A crossing comes tag by tag, so that the parameter's values stand together.
  const isCrossing = by === 'parameter-by-tag';
  const ordered = isCrossing ? groups : groups.toSorted((a, b) => (a.passRate ?? 2) - (b.passRate ?? 2));
  const [shown, more] = useFew(ordered, isCrossing ? 30 : 8);
  const metrics = columnsOf(groups);
  return (
    <Scroller label={`By ${by} ${key}`}>
      <table class="breakdown">
        <thead>
          <tr>
            <th>
              <strong>{key}</strong> {(by === 'tag' || by === 'parameter') && by}
            </th>
            <th class="number">Runs</th>
            <th class="number">Pass rate</th>
            <th class="optional">95% interval</th>
            {metrics.map((metric) => (
              <th key={metric} class="number optional">
                {metric}
              </th>
            ))}
            <th class="number optional">Median time</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((group, at) => {
            const link = filterOf(breakdown, group);
            const interval = group.passRateInterval?.map(percent).join(' to ');
            return (
              <tr key={group.value} class={isCrossing && group.tag === shown[at - 1]?.tag ? 'continued' : undefined}>
                <th scope="row">
                  {link ? (
                    <a class="bare" href={link}>
                      {group.value || key}
                    </a>
                  ) : (
                    (group.parameter ?? group.value)
                  )}
                  {isCrossing && <span class="muted"> · {group.tag}</span>}
                </th>
                <td class="number">{thousands(group.runs)}</td>
                <td class="number">
                  <strong>{group.passRate === null ? '–' : percent(group.passRate)}</strong>
                </td>
                <td class="plot optional" title={interval}>
                  {group.passRate !== null && <Range value={group.passRate} interval={group.passRateInterval} />}
                  <span class="unseen">{interval}</span>
                </td>
                {metrics.map((name) => (
                  <Mean key={name} summary={group.metrics.find(({ metric }) => metric === name)} />
                ))}
                <td class="number optional">{group.latency ? duration(group.latency.p50Ms) : '–'}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {more}
    </Scroller>
  );
}

function Mean({ summary }: { summary: MetricSummary | undefined }): JSX.Element {
  return (
    <td class="number optional">
      {summary?.mean?.toFixed(2) ?? '–'}
      <div class="muted ends">{summary?.interval?.map((end) => end.toFixed(2)).join('–')}</div>
    </td>
  );
}
