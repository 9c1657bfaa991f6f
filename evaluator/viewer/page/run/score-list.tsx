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

/** Failures and errors first, what was skipped last. */
const orderOf = ({ passed, status }: Score): number =>
  passed === false ? 0 : status === 'error' ? 1 : passed ? 2 : status === 'scored' ? 3 : 4;

export function ScoreList({ scores }: { scores: Score[] }): JSX.Element {
  return (
    <ul class="rows score-list">
      {scores
        .toSorted((a, b) => orderOf(a) - orderOf(b))
        .map((score) => (
          <li key={score.metric}>
            <div>
              <span class="metric">{score.metric}</span>
              {score.judge !== 'builtin' && <div class="muted small">{score.judge}</div>}
            </div>
            <div class="number">
              {score.status === 'scored' && <ScoreValue score={score} />}
              {score.status === 'skipped' && <span class="muted small">skipped</span>}
              {score.status === 'error' && <Badge tone="warn">error</Badge>}
              {score.raw !== undefined && score.raw !== score.value && <div class="muted small">rated {score.raw}</div>}
            </div>
            <div class="muted">{score.explanation && <Text text={score.explanation} />}</div>
          </li>
        ))}
    </ul>
  );
}
