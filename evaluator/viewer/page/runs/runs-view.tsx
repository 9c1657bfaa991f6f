import type { JSX } from 'preact';
import { FAULTS } from '../../../results/faults.js';
import type { Summary } from '../../../results/summary.js';
import { count, duration, thousands } from '../../../results/wording.js';
import { PAGE_SIZE, queryOf, type RunPage, type RunQuery, type RunRow } from '../../run-list.js';
import { StatusBadge } from '../parts/badge.js';
import { Pending } from '../parts/empty.js';
import { Scroller } from '../parts/section.js';
import { ScoreValue } from '../run/score-list.js';
import { go, linkTo, linkWith } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';
import { useLoaded } from '../shell/use-loaded.js';
import { PartialNotice } from './partial-notice.js';
import { RunFilters } from './run-filters.js';

const MOST_METRICS = 2;

export function RunsView({
  experiment,
  parameters,
}: {
  experiment: Experiment;
  parameters: URLSearchParams;
}): JSX.Element {
  const query = queryOf(parameters);
  const page = Number(parameters.get('page'));
  const { value: found, error } = useLoaded(() => experiment.runs(query, page), [query, page]);
  const isFiltered = Object.keys(query).some((key) => key !== 'sort');
  return (
    <>
      <div class="title spread">
        <h1>Runs</h1>
        <div class="row">
          <span class="muted" role="status">
            {found && `${isFiltered ? `${thousands(found.total)} of ` : ''}${count(experiment.runsAtHand, 'run')}`}
          </span>
          {isFiltered && <a href={linkTo('runs', { sort: query.sort })}>Clear the filters</a>}
          {experiment.workspace && !!found?.total && (
            <a class="button" href={linkTo('review', { ...query, sort: null })}>
              Review these
            </a>
          )}
        </div>
      </div>
      <PartialNotice experiment={experiment} />
      <RunFilters summary={experiment.summary} query={query} />
      {!found && <Pending error={error} />}
      {found?.total === 0 && <p class="card empty muted">No run matches.</p>}
      {!!found?.total && <RunTable rows={found.rows} summary={experiment.summary} query={query} />}
      {found && found.total > PAGE_SIZE && <Pages found={found} />}
    </>
  );
}

function RunTable({ rows, summary, query }: { rows: RunRow[]; summary: Summary; query: RunQuery }): JSX.Element {
  const sortedBy = /^-?score:(.*)/.exec(query.sort ?? '')?.[1];
  const deciding = summary.metrics
    .filter(({ passed, failed }) => passed + failed > 0)
    .sort((a, b) => b.failed - a.failed);
  const metrics = [
    ...new Set([...deciding.slice(0, MOST_METRICS).map(({ metric }) => metric), ...(sortedBy ? [sortedBy] : [])]),
  ];
  const hasCauses = summary.causes.length > 0;
  return (
    <Scroller label="List of runs">
      <table class="clickable run-table">
        <thead>
          <tr>
            <th>Status</th>
            <th>Question and answer</th>
            {hasCauses && <th class="optional">To blame</th>}
            {metrics.map((metric) => (
              <th key={metric} class="number optional">
                {metric}
              </th>
            ))}
            <th class="number optional">Time</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ runId, status, question, answer, cause, scores, durationMs }) => (
            <tr key={runId}>
              <td>
                <StatusBadge status={status} />
              </td>
              <th scope="row" class="exchange">
                <a class="bare whole-row" dir="auto" href={linkTo('run', { id: runId, ...query })}>
                  {question || <span class="absent">No question was captured</span>}
                </a>
                <div class="muted small" dir="auto">
                  {answer || (question ? 'No answer' : runId)}
                </div>
              </th>
              {hasCauses && (
                <td class="optional blamed">
                  {cause && <div>{cause.step}</div>}
                  {cause && <div class="muted small">{FAULTS[cause.fault].did}</div>}
                </td>
              )}
              {metrics.map((name) => (
                <td key={name} class="number optional">
                  <ScoreValue score={scores.find(({ metric }) => metric === name)} />
                </td>
              ))}
              <td class="number optional muted">{duration(durationMs)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function Pages({ found: { page, total } }: { found: RunPage }): JSX.Element {
  const last = Math.ceil(total / PAGE_SIZE);
  const button = (label: string, target: number): JSX.Element => (
    <button
      type="button"
      disabled={target === page || target < 1 || target > last}
      onClick={() => go(linkWith({ page: target }))}
    >
      {label}
    </button>
  );
  return (
    <nav class="pages" aria-label="Pages">
      {button('First', 1)}
      {button('Previous', page - 1)}
      <span class="muted">
        Page {thousands(page)} of {thousands(last)}
      </span>
      {button('Next', page + 1)}
      {button('Last', last)}
    </nav>
  );
}
