import type { JSX } from 'preact';
import type { Mark } from '../../../metrics/score.js';
import type { ShownRun } from '../../../reports/html/page-data.js';
import { FAULTS } from '../../../results/faults.js';
import { count } from '../../../results/wording.js';
import { Notice, STATUSES } from '../parts/badge.js';
import { Section } from '../parts/section.js';
import { Field, References, Text } from '../parts/text.js';
import { FactGrid } from './fact-grid.js';
import { ScoreList } from './score-list.js';
import { stepElementId, Waterfall } from './waterfall.js';

interface Props {
  run: ShownRun;
  /** The span id of the open step, or `none`. By default the culprit is open. */
  step: string | null;
  onStep(step: string): void;
}

/** All of a run below its question. */
export function RunBody({ run, step, onStep }: Props): JSX.Element {
  const { rootCause, note, scores } = run;
  const marksOf = (kind: Mark['kind']): Mark[] =>
    scores.flatMap(({ marks = [] }) => marks.filter((mark) => mark.kind === kind));
  function reveal(spanId: string): void {
    onStep(spanId);
    requestAnimationFrame(() => {
      const row = document.getElementById(stepElementId(spanId));
      row?.focus({ preventScroll: true });
      row?.scrollIntoView();
    });
  }
  return (
    <>
      {run.shortened && (
        <Notice tone="plain" icon="alert">
          This run was shortened to keep the file small. <code>otel-eval view</code> shows all of it.
        </Notice>
      )}
      <div class={run.references.length > 0 ? 'card halves' : 'card halves uneven'}>
        <Field label="Answer">
          <Text text={run.answer} marks={marksOf('unsupported')} absent="No answer was captured." />
        </Field>
        <References
          references={run.references}
          marks={marksOf('missing')}
          absent={run.caseId === null ? 'The run has no case in a dataset.' : 'Its case has none.'}
        />
      </div>
      {rootCause && (
        <Notice tone="bad">
          <p>
            <strong>
              {rootCause.step} {FAULTS[rootCause.fault].did}
            </strong>
          </p>
          <Text text={rootCause.explanation} />
          <p class="muted">What to try: {FAULTS[rootCause.fault].advice}.</p>
        </Notice>
      )}
      {note && (
        <Notice tone={STATUSES[run.status].tone}>
          <Text text={note} />
        </Notice>
      )}
      <FactGrid run={run} onStep={reveal} />
      <Section title="Steps" aside={count(run.steps.length, 'step')}>
        <Waterfall run={run} open={step ?? rootCause?.spanId} onOpen={(spanId) => onStep(spanId ?? 'none')} />
      </Section>
      {scores.length > 0 && (
        <Section title="Scores of the answer">
          <div class="card">
            <ScoreList scores={scores} />
          </div>
        </Section>
      )}
    </>
  );
}
