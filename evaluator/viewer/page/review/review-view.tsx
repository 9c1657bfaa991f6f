import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { type Label, labelKey, labelPassed, OVERALL } from '../../../results/labels/label.js';
import { thousands } from '../../../results/wording.js';
import type { ReviewState, Workspace } from '../../api.js';
import { queryOf } from '../../run-list.js';
import { Badge } from '../parts/badge.js';
import { Meter } from '../parts/charts.js';
import { Empty, Pending } from '../parts/empty.js';
import { Section } from '../parts/section.js';
import { Stepper } from '../parts/stepper.js';
import { Field, References, Text } from '../parts/text.js';
import { Question } from '../run/question.js';
import { asTree, Waterfall } from '../run/waterfall.js';
import { adjust, linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';
import { read, write } from '../shell/server.js';
import { useHotkeys } from '../shell/use-hotkeys.js';
import { useLoaded } from '../shell/use-loaded.js';
import { criteriaOf } from './criteria.js';
import { DatasetActions } from './dataset-actions.js';
import { type Answer, LabelForm } from './label-form.js';
import { useSaving } from './use-saving.js';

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

const after = <T,>(items: T[], item: T, by: number): T | undefined =>
  items.at((items.indexOf(item) + by) % items.length);

function RunReview(
  props: ReviewProps & { state: ReviewState; isLeaving: boolean; reload(): Promise<void> },
): JSX.Element {
  const { experiment, workspace, parameters, state, isLeaving, reload } = props;
  const { run, labels, total } = state;
  const [save, outcome] = useSaving();
  const [saved] = useState(new Map<string, Label>());
  const step = run.steps.find(({ spanId }) => spanId === parameters.get('step'));
  const criteria = criteriaOf(run, step, workspace.questions);
  const criterion = criteria.find(({ name }) => name === parameters.get('metric')) ?? criteria[0] ?? { name: OVERALL };
  const targetOf = (metric: string) => ({ runId: run.runId, spanId: step?.spanId, metric });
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
  const answered = Object.hasOwn(state.answered, criterion.name) ? (state.answered[criterion.name] ?? 0) : 0;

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
        <Question question={run.question} />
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
            <div class="spread panel-head">
              <h2>{step ? `Step: ${step.name}` : 'The answer'}</h2>
              {step && (
                <button type="button" class="link" onClick={() => adjust({ step: null })}>
                  Back to the answer
                </button>
              )}
            </div>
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
        <Section title="Steps" aside="Open a step to review it">
          <Waterfall
            key={run.runId}
            run={run}
            open={step?.spanId}
            onOpen={(spanId) => adjust({ step: spanId })}
            blind
          />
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
