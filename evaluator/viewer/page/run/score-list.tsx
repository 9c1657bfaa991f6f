import type { JSX } from 'preact';
import type { Score } from '../../../metrics/score.js';
import { Badge } from '../parts/badge.js';
import { Icon } from '../parts/icon.js';
import { Text } from '../parts/text.js';

export function ScoreValue({ score }: { score?: Pick<Score, 'value' | 'passed'> }): JSX.Element {
  if (typeof score?.value !== 'number') return <span class="muted">–</span>;
  const { value, passed } = score;
  return (
    <span class={`score-value ${passed === null ? '' : passed ? 'good' : 'bad'}`}>
      {passed !== null && <Icon name={passed ? 'tick' : 'cross'} />}
      {passed !== null && <span class="unseen">{passed ? 'passed' : 'failed'} with </span>}
      {value.toFixed(2)}
    </span>
  );
}

/** A judge's grade from 1 to 5 or 10, or else whatever the metric counted: milliseconds, tokens, messages. */
function Raw({ score: { raw, value, judge } }: { score: Score }): JSX.Element | null {
  if (raw === undefined || value === null || raw === value) return null;
  const isGrade = judge !== 'builtin' && [5, 10].some((top) => Math.abs((raw - 1) / (top - 1) - value) < 1e-4);
  return <div class="muted small">{isGrade ? `grade ${raw}` : `raw ${raw.toLocaleString('en-GB')}`}</div>;
}

/** Failures and errors first. */
const orderOf = ({ passed, status }: Score): number => (passed === false ? 0 : status === 'error' ? 1 : passed ? 2 : 3);

export function ScoreList({ scores }: { scores: Score[] }): JSX.Element {
  const skipped = scores.filter(({ status }) => status === 'skipped');
  return (
    <ul class="rows score-list">
      {scores
        .filter(({ status }) => status !== 'skipped')
        .toSorted((a, b) => orderOf(a) - orderOf(b))
        .map((score, at, listed) => (
          <li key={score.metric}>
            <div>
              <span class="metric">{score.metric}</span>
              {score.judge !== 'builtin' && <div class="muted small">{score.judge}</div>}
            </div>
            <div class="number">
              {score.status === 'scored' && <ScoreValue score={score} />}
              {score.status === 'error' && <Badge tone="warn">error</Badge>}
              <Raw score={score} />
            </div>
            <div class="muted">
              {score.explanation &&
                (score.explanation === listed[at - 1]?.explanation ? 'As above.' : <Text text={score.explanation} />)}
            </div>
          </li>
        ))}
      {[...new Set(skipped.map(({ explanation }) => explanation))].map((reason) => (
        <li key={reason} class="skipped muted small">
          Skipped:{' '}
          <strong>
            {skipped.flatMap(({ metric, explanation }) => (explanation === reason ? metric : [])).join(', ')}
          </strong>
          . {reason}
        </li>
      ))}
    </ul>
  );
}
