import type { JSX } from 'preact';
import type { Workspace } from '../../api.js';
import { Empty, Pending } from '../parts/empty.js';
import { adjust, linkTo } from '../shell/address.js';
import { read } from '../shell/server.js';
import { useLoaded } from '../shell/use-loaded.js';
import { ComparisonView } from './comparison-view.js';

/** Any two experiments of the folder; at first, the two newest. */
export function CompareView({
  workspace,
  parameters,
}: {
  workspace: Workspace;
  parameters: URLSearchParams;
}): JSX.Element {
  const names = workspace.experiments.flatMap((row) => ('runs' in row ? row.name : []));
  const sides = {
    baseline: parameters.get('baseline') ?? names[1],
    candidate: parameters.get('candidate') ?? names[0],
  };
  const {
    value: comparison,
    error,
    stale,
  } = useLoaded(async () => (sides.baseline ? read('comparison', sides) : undefined), sides);
  if (names.length < 2)
    return <Empty title="Nothing to compare yet">A comparison needs two experiments in {workspace.folder}.</Empty>;

  const picker = (
    <div class="row picker">
      {(['baseline', 'candidate'] as const).map((side) => (
        <label key={side} class="row muted">
          {side === 'baseline' ? 'Baseline' : 'Candidate'}
          <select value={sides[side]} onChange={(event) => adjust({ ...sides, [side]: event.currentTarget.value })}>
            {names.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
      ))}
      <span class="muted" role="status">
        {stale && 'Comparing…'}
      </span>
    </div>
  );
  if (!comparison)
    return (
      <>
        {picker}
        <Pending error={error} />
      </>
    );
  return (
    <ComparisonView
      comparison={comparison}
      picker={picker}
      runLink={(side, id) => linkTo('run', { experiment: comparison[side], id })}
    />
  );
}
