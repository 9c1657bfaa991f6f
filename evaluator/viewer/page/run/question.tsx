import type { JSX } from 'preact';
import { oneLine } from '../../../results/wording.js';
import { Text } from '../parts/text.js';

const MOST_IN_HEADING = 200;

export function Question({ question }: { question: string | null }): JSX.Element {
  if (!question?.trim()) return <h1 class="question muted">No question was captured</h1>;
  return (
    <>
      <h1 class="question" dir="auto">
        {oneLine(question, MOST_IN_HEADING)}
      </h1>
      {(question.length > MOST_IN_HEADING || question.trim().includes('\n')) && (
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
