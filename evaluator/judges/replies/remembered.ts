import type { ReplyCache } from '../reply-cache.js';
import type { Verdict } from './get-verdict.js';

export type Recall = (
  key: string,
  fits: (json: unknown) => boolean,
  ask: () => Promise<Verdict>,
) => Promise<{ verdict: Verdict; isHit: boolean }>;

function readVerdict(stored: string | undefined): Partial<Verdict> | null {
  try {
    return JSON.parse(stored ?? 'null');
  } catch {
    return null;
  }
}

/** Asks only what the cache lacks. A damaged entry counts as absent, and a failure is never stored. */
export function remembered(cache: ReplyCache): Recall {
  // The same question twice at once shares a call, or the two might differ from each other and from the cache.
  const pending = new Map<string, ReturnType<Recall>>();

  const lookUp: Recall = async (key, fits, ask) => {
    const stored = readVerdict(await cache.get(key));
    if (stored && fits(stored.json))
      return { verdict: { json: stored.json, shortened: stored.shortened === true }, isHit: true };
    const verdict = await ask();
    await cache.set(key, JSON.stringify(verdict));
    return { verdict, isHit: false };
  };

  return async (key, fits, ask) => {
    const shared = pending.get(key);
    if (shared) return { ...(await shared), isHit: true };
    const found = lookUp(key, fits, ask).finally(() => pending.delete(key));
    pending.set(key, found);
    return found;
  };
}
