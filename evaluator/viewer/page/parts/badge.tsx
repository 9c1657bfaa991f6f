import type { ComponentChildren, JSX } from 'preact';
import type { RunStatus } from '../../../results/run-result.js';
import type { GateResult } from '../../../results/summary.js';
import { Icon, type IconName } from './icon.js';

export type Tone = 'good' | 'bad' | 'warn' | 'plain';

const ICONS: Record<Tone, IconName> = { good: 'tick', bad: 'cross', warn: 'alert', plain: 'dash' };

export const STATUSES: Record<RunStatus, { tone: Tone; label: string }> = {
  pass: { tone: 'good', label: 'Passed' },
  fail: { tone: 'bad', label: 'Failed' },
  error: { tone: 'warn', label: 'Error' },
  unscored: { tone: 'plain', label: 'Unscored' },
};

interface Props {
  tone: Tone;
  icon?: IconName;
  children: ComponentChildren;
}

/** A colour always comes with a shape and a word. */
export function Badge({ tone, icon = ICONS[tone], children }: Props): JSX.Element {
  return (
    <span class={`badge ${tone}`}>
      <Icon name={icon} />
      {children}
    </span>
  );
}

export function StatusBadge({ status }: { status: RunStatus }): JSX.Element {
  return <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>;
}

export function Notice({ tone, icon = ICONS[tone], children }: Props): JSX.Element {
  return (
    <div class={`notice ${tone}`}>
      <Icon name={icon} />
      <div>{children}</div>
    </div>
  );
}

export function GateNotices({ gates }: { gates: GateResult[] }): JSX.Element {
  return (
    <>
      {gates.map(({ gate, passed, explanation }) => (
        <Notice key={gate} tone={passed ? 'good' : 'bad'}>
          <strong>Gate {passed ? 'passed' : 'failed'}:</strong> {gate} <span class="muted">({explanation})</span>
        </Notice>
      ))}
    </>
  );
}
