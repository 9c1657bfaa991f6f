import type { JSX } from 'preact';
import type { Interval } from '../../../statistics/interval.js';
import type { Tone } from './badge.js';
import { along } from './format.js';

/** The charts repeat figures that stand beside them, so screen readers skip all but the histogram. */

export function Meter({ value, tone = 'plain' }: { value: number; tone?: Tone }): JSX.Element {
  return (
    <span class={`meter ${tone}`} aria-hidden="true">
      <span style={{ width: along(value) }} />
    </span>
  );
}

interface RangeProps {
  value: number;
  interval: Interval | null;
  /** Where a line is drawn across: a threshold, or no change. */
  mark?: number;
  tone?: Tone;
}

/** A value and its interval, on a scale from 0 to 1. */
export function Range({ value, interval, mark, tone }: RangeProps): JSX.Element {
  return (
    <span class={`range ${tone ?? ''}`} aria-hidden="true">
      {mark !== undefined && <span class="range-mark" style={{ left: along(mark) }} />}
      {interval && <span class="range-span" style={{ left: along(interval[0]), right: along(1 - interval[1]) }} />}
      <span class="range-dot" style={{ left: along(value) }} />
    </span>
  );
}

export function Histogram({ bins }: { bins: { amount: number; label: string }[] }): JSX.Element {
  const most = Math.max(...bins.map(({ amount }) => amount));
  const described = bins.flatMap(({ amount, label }) => (amount > 0 ? label : []));
  return (
    <span class="histogram" role="img" aria-label={described.join('; ')}>
      {bins.map(({ amount, label }) => (
        <span key={label} title={label}>
          {amount > 0 && <span style={{ height: along(amount / most) }} />}
        </span>
      ))}
    </span>
  );
}
