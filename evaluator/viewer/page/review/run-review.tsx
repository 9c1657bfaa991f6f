import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { type Label, type LabelTarget, labelKey, labelPassed, OVERALL } from '../../../results/labels/label.js';
import { oneLine, thousands } from '../../../results/wording.js';
import type { ReviewState, Workspace } from '../../api.js';
import { Badge } from '../parts/badge.js';
import { Meter } from '../parts/charts.js';
import { own } from '../parts/format.js';
import { Section } from '../parts/section.js';
import { Stepper } from '../parts/stepper.js';
import { Field, References, Text } from '../parts/text.js';
import { Question } from '../run/question.js';
import { asTree, Waterfall } from '../run/waterfall.js';
import { adjust, linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';
import { write } from '../shell/server.js';
import { useHotkeys } from '../shell/use-hotkeys.js';
import { criteriaOf } from './criteria.js';
import { DatasetActions } from './dataset-actions.js';
import { type Answer, LabelForm } from './label-form.js';
import { useSaving } from './use-saving.js';

const after = <T,>(items: T[], item: T, by: number): T | undefined =>
  items.at((items.indexOf(item) + by) % items.length);

interface Props {
  experiment: Experiment;
  workspace: Workspace;
  parameters: URLSearchParams;
  state: ReviewState;
  /** Another run has been asked for. */
  isLeaving: boolean;
  reload(): Promise<void>;
}

export function RunReview({ experiment, workspace, parameters, state, isLeaving, reload }: Props): JSX.Element {
  const { run, labels, total } = state;
  const [save, outcome] = useSaving();
  const [saved] = useState(new Map<string, Label>());
  const step = run.steps.find(({ spanId }) => spanId === parameters.get('step'));
  const criteria = criteriaOf(run, step, workspace.questions, experiment.summary);
  const criterion = criteria.find(({ name }) => name === parameters.get('metric')) ?? criteria[0] ?? { name: OVERALL };
  const targetOf = (metric: string): LabelTarget => ({ runId: run.runId, spanId: step?.spanId, metric });
  const labelOf = (metric: string): Label | undefined =>
    labels.find((label) => labelKey(label) === labelKey(targetOf(metric)));

  function answer(change: Answer): void {
    // A key that is pressed before the next run has come must not land on this one.
    if (isLeaving && change.note === undefined) return;
    const target = targetOf(criterion.name);
    save(async () => {
      const {
        scale = 'pass-fail',
        value = null,
        note,
      } = { ...(saved.get(labelKey(target)) ?? labelOf(target.metric)), ...change };
      saved.set(labelKey(target), await write('label', { experiment: experiment.name, ...target, scale, value, note }));
      await reload();
      return undefined;
    });
  }
  const subjects = [undefined, ...asTree(run.steps).map((node) => node.step)];
  useHotkeys({
    m: () => adjust({ metric: after(criteria, criterion, 1)?.name }),
    M: () => adjust({ metric: after(criteria, criterion, -1)?.name }),
    s: () => adjust({ step: after(subjects, step, 1)?.spanId }),
    S: () => adjust({ step: after(subjects, step, -1)?.spanId }),
  });
  const answered = own(state.answered[step ? 'step' : 'answer'], criterion.name) ?? 0;
  // Any step can be read while the answer is judged. The one under review opens by itself.
  const [open, setOpen] = useState<string>();
  useLayoutEffect(() => setOpen(step?.spanId), [run.runId, step?.spanId]);

  return (
    <>
      <div class="spread toolbar">
        <div class="row progress">
          <Meter value={answered / total} tone="good" />
          <span class="muted small">
            {thousands(answered)} of {thousands(total)} answered for {criterion.name}
          </span>
        </div>
        <Stepper place={state} />
      </div>
      <div class="title">
        <Question placed={state} />
      </div>
      <div class="review">
        <div class="card halves">
          <Field label="Answer">
            <Text text={run.answer} absent="No answer was captured." />
          </Field>
          <References references={state.references ?? run.references} absent="There is none yet." />
        </div>
        <aside aria-label="Your review">
          <div class="card">
            <label class="panel-head">
              Reviewing
              <select
                value={step?.spanId ?? ''}
                onChange={(event) => adjust({ step: event.currentTarget.value })}
                data-hotkeys
              >
                {subjects.map((subject, at) => (
                  <option key={subject?.spanId} value={subject?.spanId ?? ''}>
                    {subject ? `step ${at}: ${oneLine(subject.name, 60)}` : 'the answer'}
                  </option>
                ))}
              </select>
            </label>
            <ul class="rows criteria">
              {criteria.map(({ name }) => (
                <li key={name}>
                  <button
                    type="button"
                    class="criterion"
                    aria-expanded={name === criterion.name}
                    onClick={() => adjust({ metric: name })}
                  >
                    {name} <GivenAnswer label={labelOf(name)} />
                  </button>
                  {name === criterion.name && (
                    <LabelForm
                      key={labelKey(targetOf(name))}
                      run={run}
                      step={step}
                      criterion={criterion}
                      label={labelOf(name)}
                      onAnswer={answer}
                    />
                  )}
                </li>
              ))}
            </ul>
          </div>
          {outcome}
          <DatasetActions
            experiment={experiment}
            dataset={workspace.dataset}
            state={state}
            onChange={(message) => save(() => reload().then(() => message))}
          />
          <p class="muted small keys">
            <span>
              <kbd>m</kbd> next metric
            </span>{' '}
            <span>
              <kbd>s</kbd> next step
            </span>{' '}
            <span>
              <kbd>1</kbd>–<kbd>5</kbd> rate
            </span>{' '}
            <a href={linkTo('run', { id: run.runId })}>See the run with its scores</a>
          </p>
        </aside>
        <Section title="Steps">
          <Waterfall key={run.runId} run={run} open={open} onOpen={setOpen} blind />
        </Section>
      </div>
    </>
  );
}

function GivenAnswer({ label }: { label: Label | undefined }): JSX.Element | null {
  if (!label || label.value === null) return label?.note ? <span class="muted small">note</span> : null;
  const passed = labelPassed(label);
  return (
    <Badge tone={passed ? 'good' : 'bad'}>
      {label.scale === '1-5' ? `${label.value} of 5` : passed ? 'pass' : 'fail'}
    </Badge>
  );
}
