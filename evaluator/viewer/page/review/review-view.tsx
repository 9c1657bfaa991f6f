import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Workspace } from '../../api.js';
import { queryOf } from '../../run-list.js';
import { Empty, Pending } from '../parts/empty.js';
import { adjust, linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';
import { read } from '../shell/server.js';
import { useLoaded } from '../shell/use-loaded.js';
import { RunReview } from './run-review.js';

export interface ReviewProps {
  experiment: Experiment;
  workspace: Workspace;
  parameters: URLSearchParams;
}

export function ReviewView(props: ReviewProps): JSX.Element {
  const { experiment, parameters } = props;
  const wanted = { experiment: experiment.name, id: parameters.get('id'), ...queryOf(parameters) };
  const {
    value: state,
    error,
    stale,
    reload,
  } = useLoaded(() => read('review', { ...wanted, metric: parameters.get('metric') }), wanted);
  // With no id in the address, the server chose the first run that has no answer yet.
  useLayoutEffect(() => void (state && !stale && !wanted.id && adjust({ id: state.run.runId })));
  if (state === undefined) return <Pending error={error} />;
  if (state === null)
    return (
      <Empty title="There is no run to review">
        <a href={linkTo('runs')}>See the list of runs</a>
      </Empty>
    );
  return (
    <RunReview {...props} state={state} reload={reload} isLeaving={!!wanted.id && wanted.id !== state.run.runId} />
  );
}
