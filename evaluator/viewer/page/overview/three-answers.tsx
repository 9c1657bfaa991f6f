import type { ComponentChildren, JSX } from 'preact';
import { FAULTS } from '../../../results/faults.js';
import type { RunStatus } from '../../../results/run-result.js';
import type { CauseSummary, Summary } from '../../../results/summary.js';
import { count, oneLine, percent, thousands } from '../../../results/wording.js';
import { Badge, STATUSES } from '../parts/badge.js';
import { sentence } from '../parts/format.js';
import { linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';

function failuresByStep({ causes }: Summary): Map<string, number> {
  const failures = new Map<string, number>();
  for (const { step, runs } of causes) failures.set(step, (failures.get(step) ?? 0) + runs);
  return failures;
}

export function ThreeAnswers({ experiment: { summary } }: { experiment: Experiment }): JSX.Element {
  const byStep = failuresByStep(summary);
  const most = Math.max(...byStep.values());
  const cause = summary.causes.find(({ step }) => byStep.get(step) === most);
  return (
    <div class="card three-answers">
      <Answer question="How good is it?">
        <HowGood summary={summary} />
      </Answer>
      <Answer question="Which step is to blame?">
        <Blame summary={summary} cause={cause} />
      </Answer>
      <Answer question="What to do next?">
        <Next summary={summary} cause={cause} />
      </Answer>
    </div>
  );
}

function Answer({ question, children }: { question: string; children: ComponentChildren }): JSX.Element {
  return (
    <section>
      <h2 class="label">{question}</h2>
      {children}
    </section>
  );
}

function HowGood({ summary: { passRate, passRateInterval, statuses } }: { summary: Summary }): JSX.Element {
  const present = (Object.keys(STATUSES) as RunStatus[]).filter((status) => statuses[status] > 0);
  return (
    <>
      {passRate === null ? (
        <p class="figure muted">No verdict</p>
      ) : (
        <p class="figure">
          {percent(passRate)} <span>passed</span>
        </p>
      )}
      <p class="muted">
        {passRate === null &&
          (statuses.error > 0 ? 'A score could not be had.' : 'There was nothing to decide a run by.')}
        {passRateInterval && `95% interval ${passRateInterval.map(percent).join(' to ')}`}
      </p>
      <div class="foot">
        <div class="stack" aria-hidden="true">
          {present.map((status) => (
            <span key={status} class={STATUSES[status].tone} style={{ flexGrow: statuses[status] }} />
          ))}
        </div>
        <div class="row">
          {present.map((status) => (
            <a key={status} class="bare" href={linkTo('runs', { status })}>
              <Badge tone={STATUSES[status].tone}>
                {thousands(statuses[status])} {status === 'error' ? 'in error' : STATUSES[status].label.toLowerCase()}
              </Badge>
            </a>
          ))}
        </div>
      </div>
    </>
  );
}

interface CauseProps {
  summary: Summary;
  cause: CauseSummary | undefined;
}

function Blame({ summary, cause }: CauseProps): JSX.Element {
  const { statuses, passRate } = summary;
  if (!cause) {
    const [figure, why] =
      statuses.fail > 0
        ? ['Cannot tell', `The traces do not show what caused the ${count(statuses.fail, 'failure')}.`]
        : passRate === null
          ? ['Cannot tell', 'Only a failed run has a cause.']
          : ['None', 'No run failed.'];
    return (
      <>
        <p class="figure muted">{figure}</p>
        <p class="muted">{why}</p>
      </>
    );
  }
  const byStep = failuresByStep(summary);
  const caused = byStep.get(cause.step) ?? 0;
  const tied = [...byStep.values()].filter((failures) => failures === caused).length - 1;
  return (
    <>
      <p class={`figure culprit ${cause.step.length > 16 ? 'long' : ''}`}>{oneLine(cause.step, 80)}</p>
      <p>{sentence(`${caused > cause.runs ? 'most often, ' : ''}it ${FAULTS[cause.fault].did}`)}</p>
      <p class="foot muted">
        It caused{' '}
        <strong>
          {thousands(caused)} of {count(statuses.fail, 'failure')}
        </strong>
        {tied > 0 && `, as did ${count(tied, 'other step')}`}.
      </p>
    </>
  );
}

function Next({ summary, cause }: CauseProps): JSX.Element {
  const { notes, statuses, dataset, incomplete } = summary;
  const [note] = notes;
  const advice = (text: string, label: string, link: string): JSX.Element => (
    <>
      <p class={text.length > 140 ? undefined : 'advice'}>{oneLine(text, 400)}</p>
      <p class="foot">
        <a class="button primary" href={link}>
          {label}
        </a>
      </p>
    </>
  );
  if (cause) {
    const link = linkTo('runs', { cause: cause.step, fault: cause.fault });
    return advice(
      `${oneLine(cause.step, 60)}: ${FAULTS[cause.fault].advice}.`,
      cause.runs === 1 ? 'See the failed run' : `See the ${count(cause.runs, 'failed run')}`,
      link,
    );
  }
  if (note) return advice(note.note, 'See the runs', linkTo('runs', { status: note.status }));
  if (statuses.error > 0 || incomplete.length > 0)
    return advice('The results are incomplete. Mend the cause above, and score again.', 'See the runs', linkTo('runs'));
  if (statuses.fail > 0) return advice('Read the failed runs.', 'See the runs', linkTo('runs', { status: 'fail' }));
  if (statuses.pass === 0) return advice('No run has a verdict yet.', 'See the runs', linkTo('runs'));
  const text = dataset
    ? 'Keep this experiment as the baseline for the next change, and add harder cases.'
    : 'Add a dataset with references, to learn whether the answers are right as well.';
  return advice(text, 'See the weakest runs', linkTo('runs'));
}
