import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../errors/input-error.js';
import { Notice } from '../parts/badge.js';

/** Makes changes one after another, so that fast typing keeps its order, and says how the last one went. */
export function useSaving(): [save: (change: () => Promise<string | undefined>) => void, outcome: JSX.Element] {
  const [outcome, setOutcome] = useState<{ message?: string; error?: string }>({});
  const last = useRef<Promise<void>>(Promise.resolve());
  function save(change: () => Promise<string | undefined>): void {
    last.current = last.current.then(change).then(
      (message) => setOutcome({ message }),
      (error: unknown) => setOutcome({ error: messageOf(error) }),
    );
  }
  return [
    save,
    <div key="outcome" class="outcome-of-saving" role="status">
      {outcome.message && <Notice tone="good">{outcome.message}</Notice>}
      {outcome.error && <Notice tone="bad">{outcome.error}</Notice>}
    </div>,
  ];
}
