import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { thousands } from '../../../results/wording.js';

const MOST_AT_ONCE = 500;

/** The first few of a long list, with those that matter, and a button for the others. */
export function useFew<T>(items: T[], few: number, matters?: (item: T) => boolean): [T[], JSX.Element | false] {
  const [more, setMore] = useState(0);
  const shown = items.length <= few + 2 ? items : items.filter((item, at) => at < few + more || matters?.(item));
  const hidden = items.length - shown.length;
  return [
    shown,
    hidden > 0 && (
      <button type="button" class="link more" onClick={() => setMore(more + MOST_AT_ONCE)}>
        Show {hidden > MOST_AT_ONCE ? `${MOST_AT_ONCE} of ` : ''}
        {thousands(hidden)} more
      </button>
    ),
  ];
}
