import type { JSX } from 'preact';
import { FAULTS } from '../../../results/faults.js';
import type { Summary } from '../../../results/summary.js';
import { count, oneLine } from '../../../results/wording.js';
import { STATUSES } from '../parts/badge.js';
import { Section } from '../parts/section.js';
import { useFew } from '../parts/use-few.js';
import { linkTo } from '../shell/address.js';
import type { Experiment } from '../shell/experiment.js';

export function Causes({ experiment }: { experiment: Experiment }): JSX.Element | null {
  const [causes, more] = useFew(experiment.summary.causes, 4);
  if (causes.length === 0) return null;
  return (
    <Section title="Why runs failed">
      <ul class="card rows causes">
        {causes.map(({ step, fault, runs, examples }) => {
          const example = examples.find(({ runId }) => experiment.has(runId)) ?? examples[0];
          const question = oneLine(example?.question ?? 'A run with no question', 160);
          return (
            <li key={`${fault} ${step}`}>
              <a href={linkTo('runs', { cause: step, fault })}>{count(runs, 'run')}</a>
              <div>
                <p>
                  <strong>{step}</strong> {FAULTS[fault].did}
                </p>
                {example && (
                  <p class="muted small">
                    {experiment.has(example.runId) ? (
                      <a href={linkTo('run', { id: example.runId })}>{question}</a>
                    ) : (
                      question
                    )}
                    <br />
                    {oneLine(example.explanation, 400)}
                  </p>
                )}
              </div>
            </li>
          );
        })}
      </ul>
      {more}
    </Section>
  );
}

export function Notes({ summary }: { summary: Summary }): JSX.Element | null {
  const [notes, more] = useFew(summary.notes, 3);
  if (notes.length === 0) return null;
  return (
    <Section title="What could not be told">
      <ul class="card rows causes">
        {notes.map(({ note, status, runs }) => (
          <li key={`${status} ${note}`}>
            <a href={linkTo('runs', { status })}>{count(runs, 'run')}</a>
            <p>
              <strong>{STATUSES[status].label}.</strong> {oneLine(note, 600)}
            </p>
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}
