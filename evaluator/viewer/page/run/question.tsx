import type { JSX } from 'preact';
import { oneLine } from '../../../results/wording.js';
import type { PlacedRun } from '../../api.js';
import { Text } from '../parts/text.js';

const MOST_IN_HEADING = 200;

/** A follow-up means little alone, so the turns before it lead up to the heading. */
export function Question({ placed: { run, earlier } }: { placed: PlacedRun }): JSX.Element {
  const question = run.question?.trim();
  return (
    <>
      {earlier.length > 0 && (
        <ol class="earlier small" aria-label="Earlier turns">
          {earlier.map((turn, at) => (
            <li key={at}>
              <p dir="auto">{turn.question}</p>
              <p dir="auto" class="muted">
                {turn.answer}
              </p>
            </li>
          ))}
        </ol>
      )}
      <h1 class={question ? 'question' : 'question muted'} dir="auto">
        {question ? oneLine(question, MOST_IN_HEADING) : 'No question was captured'}
      </h1>
      {question && (question.length > MOST_IN_HEADING || question.includes('\n')) && (
        <details>
          <summary>The whole question</summary>
          <div class="content">
            <Text text={question} />
          </div>
        </details>
      )}
    </>
  );
}
