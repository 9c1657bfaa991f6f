import { useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../errors/input-error.js';

export interface Loaded<T> {
  /** The last that was loaded, so that the view does not blink between two. */
  value?: T;
  error?: string;
  /** `value` belongs to earlier inputs. */
  stale: boolean;
  reload(): Promise<void>;
}

/** Loads again whenever `inputs`, which must be JSON, change. */
export function useLoaded<T>(load: () => Promise<T>, inputs: unknown): Loaded<T> {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<{ key?: string; value?: T; error?: string }>({});
  const [latest] = useState({ turn: 0, key, load });
  Object.assign(latest, { key, load });

  async function reload(): Promise<void> {
    const [turn, wanted] = [++latest.turn, latest.key];
    const outcome = await latest.load().then(
      (value) => ({ value }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    if (turn === latest.turn) setState({ key: wanted, ...outcome });
  }
  useLayoutEffect(() => void reload(), [key]);
  return { value: state.value, error: state.error, stale: state.key !== key, reload };
}
