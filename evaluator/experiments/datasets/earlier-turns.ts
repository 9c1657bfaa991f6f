import type { RunResult } from '../../results/run-result.js';
import type { Turn } from '../../runs/run.js';
import { MOST_TURNS } from '../../runs/turns/history.js';

/** Gives each result the turns before it. It must see every result, in their order, where a session's are together. */
export function earlierTurnsKeeper(): (result: RunResult) => Turn[] {
  let session: { id: string; turns: Turn[] } | undefined;
  return ({ sessionId, history = [], question, answer }) => {
    const earlier = session?.id === sessionId ? session.turns : history;
    session = { id: sessionId, turns: [...earlier.slice(1 - MOST_TURNS), { question, answer }] };
    return earlier;
  };
}
