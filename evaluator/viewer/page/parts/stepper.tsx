import type { JSX } from 'preact';
import { thousands } from '../../../results/wording.js';
import type { RunPlace } from '../../run-list.js';
import { go, linkWith } from '../shell/address.js';
import { useHotkeys } from '../shell/use-hotkeys.js';
import { Icon } from './icon.js';

export const goToRun = (id: string): void => go(linkWith({ id, step: null }));

/** From one run to the next. */
export function Stepper({ place: { position, total, previous, next } }: { place: RunPlace }): JSX.Element {
  const to = (id: string | undefined): (() => void) | undefined => (id === undefined ? undefined : () => goToRun(id));
  useHotkeys({ k: to(previous), j: to(next) });
  return (
    <div class="stepper">
      {position > 0 && (
        <span class="muted small">
          {thousands(position)} of {thousands(total)}
        </span>
      )}
      <button type="button" aria-label="Previous run" disabled={!previous} onClick={to(previous)}>
        <Icon name="left" /> <kbd>k</kbd>
      </button>
      <button type="button" aria-label="Next run" disabled={!next} onClick={to(next)}>
        <kbd>j</kbd> <Icon name="right" />
      </button>
    </div>
  );
}
