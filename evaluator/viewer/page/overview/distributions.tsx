import { Fragment, type JSX } from 'preact';
import type { MetricSummary, Summary } from '../../../results/summary.js';
import { count, duration, thousands } from '../../../results/wording.js';
import { Badge } from '../parts/badge.js';
import { Histogram, Range } from '../parts/charts.js';
import { own, tokensOf } from '../parts/format.js';
import { Scroller, Section } from '../parts/section.js';
import { linkTo } from '../shell/address.js';

export function Scores({ summary: { metrics, steps, thresholds, descriptions } }: { summary: Summary }): JSX.Element {
  const measured = metrics.filter(({ scored, errors }) => scored + errors > 0);
  const skipped = metrics.filter((metric) => !measured.includes(metric));
  const inUse = [...measured, ...steps.flatMap((step) => step.metrics.filter(({ scored }) => scored > 0))];
  const described = [...new Set(inUse.map(({ metric }) => metric))].filter((metric) => own(descriptions, metric));
  return (
    <Section title="Scores" aside="From 0 to 1, higher is better. An upright line is a threshold.">
      <Scroller label="Scores of the answers">
        {measured.length > 0 && (
          <table class="scores">
            <thead>
              <tr>
                <th>Metric</th>
                <th class="number">Mean</th>
                <th colSpan={2} class="optional">
                  95% interval
                </th>
                <th>Spread</th>
                <th class="number">Passed</th>
              </tr>
            </thead>
            <tbody>
              {measured.map((metric) => (
                <MetricRow key={metric.metric} summary={metric} threshold={own(thresholds, metric.metric)} />
              ))}
            </tbody>
          </table>
        )}
        {[...new Set(skipped.map(({ skipReason }) => skipReason))].map((reason) => (
          <p key={reason} class="skipped small muted">
            Skipped in every run:{' '}
            <strong>
              {skipped.flatMap(({ metric, skipReason }) => (skipReason === reason ? metric : [])).join(', ')}
            </strong>
            . {reason}
          </p>
        ))}
        {metrics.length === 0 && <p class="skipped absent">No metric was applied.</p>}
      </Scroller>
      {described.length > 0 && (
        <details>
          <summary>What each metric measures</summary>
          <dl class="definitions small">
            {described.map((metric) => (
              <Fragment key={metric}>
                <dt>{metric}</dt>
                <dd class="muted">{own(descriptions, metric)}</dd>
              </Fragment>
            ))}
          </dl>
        </details>
      )}
    </Section>
  );
}

function MetricRow({ summary, threshold }: { summary: MetricSummary; threshold?: number }): JSX.Element {
  const { metric, mean, interval, histogram, passed, failed, skipped, errors } = summary;
  const bins = histogram.map((amount, at) => ({
    amount,
    label: `${at / 10} to ${(at + 1) / 10}: ${count(amount, 'run')}`,
  }));
  return (
    <tr>
      <th scope="row">
        <a class="bare" href={linkTo('runs', { sort: `score:${metric}` })}>
          {metric}
        </a>{' '}
        {skipped > 0 && (
          <span class="muted small nowrap" title={summary.skipReason}>
            {thousands(skipped)} skipped
          </span>
        )}{' '}
        {errors > 0 && (
          <span title={summary.errorReason}>
            <Badge tone="warn">{count(errors, 'error')}</Badge>
          </span>
        )}
      </th>
      <td class="number">
        <strong>{mean?.toFixed(2) ?? '–'}</strong>
      </td>
      <td class="plot optional">{mean !== null && <Range value={mean} interval={interval} mark={threshold} />}</td>
      <td class="number muted small optional">{interval?.map((end) => end.toFixed(2)).join('–')}</td>
      <td>{mean !== null && <Histogram bins={bins} />}</td>
      <td class="number">{passed + failed > 0 && `${thousands(passed)}/${thousands(passed + failed)}`}</td>
    </tr>
  );
}

export function Latency({ summary: { latency, latencyHistogram, usage } }: { summary: Summary }): JSX.Element {
  const bins = latencyHistogram.map(({ fromMs, toMs, runs }) => ({
    amount: runs,
    label: `${duration(fromMs)} to ${duration(toMs)}: ${count(runs, 'run')}`,
  }));
  return (
    <Section title="Latency" aside={<a href={linkTo('runs', { sort: '-duration' })}>Slowest runs</a>}>
      <div class="card padded latency">
        {latency ? (
          <>
            <dl>
              {Object.entries({ Median: latency.p50Ms, Mean: latency.meanMs, p95: latency.p95Ms }).map(([name, ms]) => (
                <div key={name}>
                  <dt class="muted small">{name}</dt>
                  <dd>{duration(ms)}</dd>
                </div>
              ))}
            </dl>
            <Histogram bins={bins} />
            <div class="spread muted small">
              <span>0</span>
              <span>{duration(latencyHistogram.at(-1)?.toMs ?? 0)}</span>
            </div>
          </>
        ) : (
          <p class="absent">No run was timed.</p>
        )}
        {tokensOf(usage) && <p class="muted small">{tokensOf(usage)}</p>}
      </div>
    </Section>
  );
}
