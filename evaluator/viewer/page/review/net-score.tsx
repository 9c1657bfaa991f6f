import type { JSX } from 'preact';
import type { NetScore } from '../../../results/labels/net-score.js';
import { thousands } from '../../../results/wording.js';
import { Notice } from '../parts/badge.js';
import { linkTo } from '../shell/address.js';
import { read } from '../shell/server.js';
import { useLoaded } from '../shell/use-loaded.js';

export function NetScoreText({ score: { net, better, same, worse } }: { score: NetScore }): JSX.Element {
  return (
    <span class="net-score">
      <strong>
        Net score {net > 0 ? '+' : net < 0 ? '−' : ''}
        {thousands(Math.abs(net))}
      </strong>{' '}
      <span class="muted">
        {thousands(better)} better, {thousands(same)} same, {thousands(worse)} worse
      </span>
    </span>
  );
}

export function NetScoreNotice({ experiment }: { experiment: string }): JSX.Element | null {
  const { value: score } = useLoaded(() => read('net-score', { experiment }), experiment);
  if (!score || score.better + score.same + score.worse === 0) return null;
  return (
    <Notice tone="plain" icon="right">
      <NetScoreText score={score} /> in <a href={linkTo('pairwise')}>pairwise review</a>
    </Notice>
  );
}
