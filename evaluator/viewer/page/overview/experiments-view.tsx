import type { JSX } from 'preact';
import { count, duration, percent, thousands } from '../../../results/wording.js';
import type { Workspace } from '../../api.js';
import { Badge } from '../parts/badge.js';
import { Range } from '../parts/charts.js';
import { Empty } from '../parts/empty.js';
import { timeOf } from '../parts/format.js';
import { Facts, Scroller } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';
import { linkTo } from '../shell/address.js';

export function ExperimentsView({ workspace: { folder, experiments } }: { workspace: Workspace }): JSX.Element {
  const [shown, more] = useFew(experiments, 100);
  if (experiments.length === 0) {
    return (
      <Empty title={`No experiment in ${folder} yet`}>
        Write one with <code>otel-eval score traces.jsonl</code> or <code>otel-eval run</code>, and load this page
        again.
      </Empty>
    );
  }
  return (
    <>
      <div class="title">
        <h1>Experiments</h1>
        <Facts items={[`${count(experiments.length, 'experiment')} in ${folder}`, 'newest first']} />
      </div>
      <Scroller label="List of experiments">
        <table class="clickable">
          <thead>
            <tr>
              <th>Experiment</th>
              <th class="number">Pass rate</th>
              <th class="optional">95% interval</th>
              <th class="number">Runs</th>
              <th class="optional">Top cause</th>
              <th class="number optional">Median time</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((row) =>
              'problem' in row ? (
                <tr key={row.name}>
                  <th scope="row">{row.name}</th>
                  <td colSpan={5} class="muted small">
                    {row.problem}
                  </td>
                </tr>
              ) : (
                <tr key={row.name}>
                  <th scope="row">
                    <a class="bare whole-row" href={linkTo('overview', { experiment: row.name })}>
                      {row.name}
                    </a>{' '}
                    {row.incomplete && <Badge tone="warn">Incomplete</Badge>}
                    <div class="muted small">
                      {timeOf(row.createdAt)} · {row.judge ?? 'built-in judge'}
                    </div>
                  </th>
                  <td class="number">
                    <strong>{row.passRate === null ? '–' : percent(row.passRate)}</strong>
                  </td>
                  <td class="plot optional">
                    {row.passRate !== null && <Range value={row.passRate} interval={row.passRateInterval} />}
                    <span class="unseen">{row.passRateInterval?.map(percent).join(' to ')}</span>
                  </td>
                  <td class="number">{thousands(row.runs)}</td>
                  <td class="optional">{row.blamed ?? '–'}</td>
                  <td class="number optional">{row.latency ? duration(row.latency.p50Ms) : '–'}</td>
                </tr>
              ),
            )}
          </tbody>
        </table>
        {more}
      </Scroller>
    </>
  );
}
