import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type Label, labelPassed, type NewLabel, OVERALL, SCALES } from '../../../results/labels/label.js';
import type { RunResult, StepResult } from '../../../results/run-result.js';
import { Badge, StatusBadge } from '../parts/badge.js';
import { Text } from '../parts/text.js';
import { ScoreValue } from '../run/score-list.js';
import { useHotkeys } from '../shell/use-hotkeys.js';
import type { Criterion } from './criteria.js';

export type Answer = Partial<Pick<NewLabel, 'scale' | 'value' | 'note'>>;

interface Props {
  run: RunResult;
  step: StepResult | undefined;
  criterion: Criterion;
  label: Label | undefined;
  onAnswer(answer: Answer): void;
}

export function LabelForm({ run, step, criterion, label, onAnswer }: Props): JSX.Element {
  const note = useRef<HTMLTextAreaElement>(null);
  const isAnswered = typeof label?.value === 'number';
  const [pass, fail] = criterion.scale === 'yes/no' ? ['Yes', 'No'] : ['Pass', 'Fail'];
  const verdicts = [
    { text: pass, key: 'p', scale: 'pass-fail', value: 1 },
    { text: fail, key: 'f', scale: 'pass-fail', value: 0 },
  ] as const;
  const ratings = SCALES['1-5'].map((value) => ({
    text: String(value),
    key: String(value),
    scale: '1-5' as const,
    value,
  }));
  const groups =
    criterion.scale === 'yes/no' ? [verdicts] : criterion.scale === '1-5' ? [ratings] : [verdicts, ratings];
  const takeBack = (): void => onAnswer({ value: null });
  useHotkeys({
    ...Object.fromEntries(groups.flat().map(({ key, scale, value }) => [key, () => onAnswer({ scale, value })])),
    u: takeBack,
    n: () => note.current?.focus(),
  });

  return (
    <div class="label-form">
      {criterion.question && <p>{criterion.question}</p>}
      {groups.map((choices) => (
        <div key={choices[0]?.key} class="choices">
          {choices.map(({ text, key, scale, value }) => (
            <button
              key={key}
              type="button"
              aria-pressed={label?.scale === scale && label.value === value}
              onClick={() => onAnswer({ scale, value })}
            >
              {text} {key !== text && <kbd>{key}</kbd>}
            </button>
          ))}
        </div>
      ))}
      <textarea
        ref={note}
        rows={2}
        dir="auto"
        aria-label="Note"
        placeholder="Note (n), saved with Enter"
        defaultValue={label?.note ?? ''}
        onChange={(event) => onAnswer({ note: event.currentTarget.value })}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
          event.preventDefault();
          event.currentTarget.blur();
        }}
      />
      <div class="judge-verdict small" role="status">
        {isAnswered ? (
          <Verdict run={run} step={step} criterion={criterion} label={label} />
        ) : (
          <span class="muted">
            {criterion.score || criterion.name === OVERALL
              ? 'The judge’s verdict is hidden until you answer.'
              : 'Only people answer this question.'}
          </span>
        )}
      </div>
      {isAnswered && (
        <button type="button" class="link" onClick={takeBack}>
          Take my answer back <kbd>u</kbd>
        </button>
      )}
    </div>
  );
}

function Verdict({
  run,
  step,
  criterion: { name, score },
  label,
}: Omit<Props, 'onAnswer' | 'label'> & { label: Label }): JSX.Element {
  const agreement = (passed: boolean | null): JSX.Element | false =>
    passed !== null && <strong>{passed === labelPassed(label) ? 'You agree.' : 'You disagree.'}</strong>;
  if (name === OVERALL && step) {
    const isCulprit = run.rootCause?.spanId === step.spanId;
    return isCulprit ? (
      <Text text={run.rootCause?.explanation ?? ''} />
    ) : (
      <span class="muted">This step was not blamed.</span>
    );
  }
  if (name === OVERALL) {
    const why =
      run.rootCause?.explanation ??
      run.scores.find(({ passed }) => run.status === 'fail' && passed === false)?.explanation ??
      run.note;
    return (
      <>
        <p class="row">
          Judge: <StatusBadge status={run.status} />{' '}
          {agreement(run.status === 'pass' ? true : run.status === 'fail' ? false : null)}
        </p>
        {why && (
          <div class="muted">
            <Text text={why} />
          </div>
        )}
      </>
    );
  }
  if (!score) return <span class="muted">Saved. Only people answer this question.</span>;
  return (
    <>
      <p class="row">
        Judge: {score.status === 'scored' ? <ScoreValue score={score} /> : <Badge tone="plain">{score.status}</Badge>}{' '}
        {agreement(score.passed)}
      </p>
      {score.explanation && (
        <div class="muted">
          <Text text={score.explanation} />
        </div>
      )}
    </>
  );
}
