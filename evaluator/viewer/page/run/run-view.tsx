import type { JSX } from 'preact';
import type { RunResult } from '../../../results/run-result.js';
import { duration } from '../../../results/wording.js';
import { PAGE_SIZE, queryOf } from '../../run-list.js';
import { StatusBadge } from '../parts/badge.js';
import { Empty, Pending } from '../parts/empty.js';
import { pairsOf, timeOf, tokensOf } from '../parts/format.js';
import { Icon } from '../parts/icon.js';
import { Facts } from '../parts/section.js';
import { Stepper } from '../parts/stepper.js';
import { adjust, linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';
import { useLoaded } from '../shell/use-loaded.js';
import { Question } from './question.js';
import { RunBody } from './run-body.js';

export function RunView({
  experiment,
  parameters,
}: {
  experiment: Experiment;
  parameters: URLSearchParams;
}): JSX.Element {
  const [id, query] = [parameters.get('id') ?? '', queryOf(parameters)];
  const { value: placed, error } = useLoaded(() => experiment.run(id, query), [id, query]);
  if (placed === undefined) return <Pending error={error} />;
  if (placed === null) {
    return (
      <Empty title="There is no such run here">
        {experiment.runsAtHand < experiment.summary.runs &&
          'This file holds only the worst runs; otel-eval view shows every one. '}
        <a href={linkTo('runs')}>See the list of runs</a>
      </Empty>
    );
  }
  const { run, position } = placed;
  const jaeger = traceLink(experiment.summary.jaegerUrl, run);
  return (
    <>
      <div class="spread toolbar">
        <a
          class="back"
          href={linkTo('runs', { ...query, page: position > PAGE_SIZE ? Math.ceil(position / PAGE_SIZE) : null })}
        >
          <Icon name="left" /> All runs
        </a>
        <div class="row">
          {jaeger && (
            <a class="button" href={jaeger} target="_blank" rel="noreferrer">
              Open in Jaeger
            </a>
          )}
          {experiment.workspace && (
            <a class="button" href={linkTo('review', { id: run.runId })}>
              Review this run
            </a>
          )}
          <Stepper place={placed} />
        </div>
      </div>
      <div class="title">
        <Question placed={placed} />
        <div class="row">
          <StatusBadge status={run.status} />
          <Facts
            items={[
              run.caseId !== null && `case ${run.caseId}`,
              run.turn > 1 && `turn ${run.turn}`,
              run.replica !== undefined && `replica ${run.replica}`,
              ...pairsOf(run.tags),
              ...pairsOf(run.parameters),
              duration(run.durationMs),
              tokensOf(run.usage),
            ]}
          />
        </div>
      </div>
      <RunBody key={run.runId} run={run} step={parameters.get('step')} onStep={(step) => adjust({ step })} />
      <div class="section small">
        <Facts
          items={[
            timeOf(run.startedAt),
            <>
              session <a href={linkTo('runs', { search: run.sessionId, sort: 'time' })}>{run.sessionId}</a>
            </>,
            `trace ${run.traceIds.slice(0, 3).join(', ')}`,
          ]}
        />
      </div>
    </>
  );
}

/** The only link that leaves the page. A summary may come from anyone, so its scheme is checked. */
function traceLink(jaegerUrl: string | undefined, { traceIds: [traceId] }: RunResult): string | undefined {
  if (!jaegerUrl || !traceId || !/^https?:\/\//i.test(jaegerUrl)) return undefined;
  return `${jaegerUrl.replace(/\/$/, '')}/trace/${encodeURIComponent(traceId)}`;
}
