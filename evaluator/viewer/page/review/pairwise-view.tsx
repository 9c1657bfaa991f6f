import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { oneLine } from '../../../results/wording.js';
import { queryOf } from '../../run-list.js';
import { Empty, Pending } from '../parts/empty.js';
import { goToRun, Stepper } from '../parts/stepper.js';
import { Field, MUST_DECLINE, Text } from '../parts/text.js';
import { Question } from '../run/question.js';
import { adjust, currentAddress } from '../shell/address.js';
import { read, write } from '../shell/server.js';
import { useHotkeys } from '../shell/use-hotkeys.js';
import { useLoaded } from '../shell/use-loaded.js';
import { NoDataset } from './case-dialog.js';
import { NetScoreText } from './net-score.js';
import type { ReviewProps } from './review-view.js';
import { useSaving } from './use-saving.js';

const VOTES = [
  { value: -1, text: 'Worse', sign: '−1', key: 'w' },
  { value: 0, text: 'Same', sign: '0', key: 's' },
  { value: 1, text: 'Better', sign: '+1', key: 'b' },
];

const ORIGINS = { reference: 'the reference', baseline: 'from the baseline', vote: 'at the time of your vote' };

export function PairwiseView({
  experiment: { name: experiment, summary },
  workspace,
  parameters,
}: ReviewProps): JSX.Element {
  const baseline = parameters.get('baseline') ?? undefined;
  const wanted = { experiment, id: parameters.get('id'), baseline, ...queryOf(parameters) };
  const { value: state, error, stale, reload } = useLoaded(() => read('pairwise', wanted), wanted);
  const [save, outcome] = useSaving();
  useLayoutEffect(() => void (state && !stale && !wanted.id && adjust({ id: state.run.runId })));

  function decide(change: (ofRun: { experiment: string; runId: string }) => Promise<{ message: string }>): void {
    if (!state || (wanted.id && wanted.id !== state.run.runId)) return;
    save(async () => {
      const { message } = await change({ experiment, runId: state.run.runId });
      const { view, parameters: now } = currentAddress();
      if (state.next && view === 'pairwise' && now.get('id') === state.run.runId) goToRun(state.next);
      else await reload();
      return `“${oneLine(state.run.question ?? state.run.runId, 60)}”: ${message}`;
    });
  }
  const against = state?.current?.text;
  const vote = (value: number): void =>
    void (against !== undefined && decide((ofRun) => write('vote', { ...ofRun, value, against, baseline })));
  const canAccept = against === undefined && workspace.dataset !== null && !!state?.run.answer?.trim();
  const accept = (): void => decide((ofRun) => write('reference', { ...ofRun, reference: state?.run.answer ?? '' }));
  useHotkeys({
    ...Object.fromEntries(VOTES.map(({ key, value }) => [key, () => vote(value)])),
    a: canAccept && accept,
  });

  if (state === undefined) return <Pending error={error} />;
  if (state === null) return <Empty title="There is no run to review" />;
  const { run, current, references } = state;
  const others = workspace.experiments.flatMap((row) => ('runs' in row && row.name !== experiment ? row.name : []));
  return (
    <>
      <div class="spread toolbar">
        <NetScoreText score={state.score} />
        <Stepper place={state} />
      </div>
      <div class="title">
        <Question placed={state} />
      </div>
      <div class="card pairwise">
        <div class="halves">
          <Field label={`Current answer${current ? ` (${ORIGINS[current.origin]})` : ''}`}>
            {current?.text.trim() === 'INVALID' ? (
              <p class="absent">{MUST_DECLINE}</p>
            ) : (
              <Text text={current?.text ?? null} absent="There is none yet." />
            )}
          </Field>
          <Field label="New answer">
            <Text text={run.answer} absent="No answer was captured." />
          </Field>
        </div>
        <div class="ballot">
          {current ? (
            <>
              <p>
                {current.text.trim() === run.answer?.trim() ? 'They are the same word for word.' : 'The new answer is'}
              </p>
              <div class="choices">
                {VOTES.map(({ value, text, sign, key }) => (
                  <button key={key} type="button" aria-pressed={state.vote === value} onClick={() => vote(value)}>
                    {text} <span class="muted">{sign}</span> <kbd>{key}</kbd>
                  </button>
                ))}
              </div>
            </>
          ) : (
            <button type="button" class="primary" disabled={!canAccept} onClick={accept}>
              Make it the first reference <kbd>a</kbd>
            </button>
          )}
          {workspace.dataset === null ? (
            <NoDataset example={summary.dataset?.path} />
          ) : (
            <p class="muted small">
              The winner becomes the reference in {workspace.dataset}
              {references && references.length > 1 && `, in place of all ${references.length}`}. Earlier versions of the
              file are kept.
            </p>
          )}
        </div>
      </div>
      {outcome}
      {others.length > 0 && (
        <label class="row muted section">
          Where there is no reference, take the current answer from
          <select value={baseline ?? ''} onChange={(event) => adjust({ baseline: event.currentTarget.value })}>
            <option value="">no other experiment</option>
            {others.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
    </>
  );
}
