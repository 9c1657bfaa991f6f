import type { JSX } from 'preact';
import type { Breakdown } from '../../../results/summary.js';
import { duration, percent, thousands } from '../../../results/wording.js';
import { Range } from '../parts/charts.js';
import { Scroller, Section } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';
import { linkTo } from '../shell/address.js';

const MOST_METRICS = 2;

export function Breakdowns({ breakdowns }: { breakdowns: Breakdown[] }): JSX.Element | null {
  const [shown, more] = useFew(breakdowns, 4);
  if (shown.length === 0) return null;
  return (
    <Section title="By tag and parameter" aside="Lowest pass rate first">
      {shown.map((breakdown) => (
        <BreakdownTable key={`${breakdown.by} ${breakdown.key}`} breakdown={breakdown} />
      ))}
      {more}
    </Section>
  );
}

function BreakdownTable({ breakdown: { by, key, groups } }: { breakdown: Breakdown }): JSX.Element {
  const [shown, more] = useFew(
    groups.toSorted((a, b) => (a.passRate ?? 2) - (b.passRate ?? 2)),
    8,
  );
  const deciding = groups.flatMap(({ metrics }) =>
    metrics.flatMap(({ metric, passed, failed }) => (passed + failed > 0 ? metric : [])),
  );
  const metrics = [...new Set(deciding)].slice(0, MOST_METRICS);
  return (
    <Scroller label={`By ${by} ${key}`}>
      <table class="breakdown">
        <thead>
          <tr>
            <th>
              <strong>{key}</strong> {by !== 'combination' && by}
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
          {shown.map((group) => (
            <tr key={group.value}>
              <th scope="row">
                {by === 'combination' ? (
                  group.value
                ) : (
                  <a class="bare" href={linkTo('runs', { [by]: `${key}=${group.value}` })}>
                    {group.value || key}
                  </a>
                )}
              </th>
              <td class="number">{thousands(group.runs)}</td>
              <td class="number">
                <strong>{group.passRate === null ? '–' : percent(group.passRate)}</strong>
              </td>
              <td class="plot optional" title={group.passRateInterval?.map(percent).join(' to ')}>
                {group.passRate !== null && <Range value={group.passRate} interval={group.passRateInterval} />}
                <span class="unseen">{group.passRateInterval?.map(percent).join(' to ')}</span>
              </td>
              {metrics.map((name) => (
                <td key={name} class="number optional">
                  {group.metrics.find(({ metric }) => metric === name)?.mean?.toFixed(2) ?? '–'}
                </td>
              ))}
              <td class="number optional">{group.latency ? duration(group.latency.p50Ms) : '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </Scroller>
  );
}
