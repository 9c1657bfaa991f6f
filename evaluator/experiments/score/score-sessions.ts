import { InputError, messageOf } from '../../errors/input-error.js';
import type { RunResult } from '../../results/run-result.js';
import { count, thousands } from '../../results/wording.js';
import type { Run } from '../../runs/run.js';
import { runsOfSession } from '../../runs/sessions/runs-of-session.js';
import type { SessionStore, StoredSession } from '../../runs/sessions/session-store.js';
import { inOrder } from './in-order.js';
import { replicaAnswers } from './replica-answers.js';
import { isSampled } from './sampling.js';
import { scoreRun } from './score-run.js';
import type { ScoreControl, ScoreSettings } from './score-settings.js';
import type { Scorer } from './scorer.js';

/** Enough that one slow reply, or a row of cached ones, does not leave the judge idle. */
const SESSIONS_PER_CALL = 8;
const PACE_WITHOUT_JUDGE = { window: 16, busyMs: 50 };

export interface SessionsScored {
  unsampledRuns: number;
  /** Why some sessions were not scored. */
  stopped?: string;
}

interface Job {
  store: SessionStore;
  sessions: StoredSession[];
  scorer: Scorer;
  settings: ScoreSettings;
  control: ScoreControl;
}

/** Scores the sessions, and hands over each run in their order, however the judge's replies come in. */
export async function scoreSessions(
  { store, sessions, scorer: { plan, cases, judge }, settings, control }: Job,
  take: (result: RunResult, run: Run) => void,
): Promise<SessionsScored> {
  const stop = AbortSignal.any([control.signal, judge?.stopped].filter((signal) => signal !== undefined));
  const runsOf = (session: StoredSession): Run[] =>
    runsOfSession({ sessionId: session.sessionId, spans: store.spansOf(session) }, settings.attributes);
  const needsReplicas = plan.ofAnswer.some(({ needs }) => needs.includes('replicas'));
  const otherAnswers = needsReplicas ? replicaAnswers(sessions, runsOf) : undefined;
  let unsampledRuns = 0;

  /** Gives nothing for a session that a stop cut short: its errors would say nothing about the app. */
  async function scoreSession(session: StoredSession): Promise<[RunResult, Run][] | undefined> {
    const runs = runsOf(session);
    const matches = runs.map((run) => cases?.caseOf(run, runs));
    if (!isSampled(session.sessionId, settings.sample)) {
      unsampledRuns += runs.length;
      return [];
    }
    const scored = await Promise.all(
      runs.map(
        async (run, index): Promise<[RunResult, Run]> => [
          await scoreRun(run, matches[index], plan, { judge, session: runs, otherAnswers: otherAnswers?.(run) }),
          run,
        ],
      ),
    );
    return stop.aborted && scored.some(([result]) => hasError(result)) ? undefined : scored;
  }

  function* untilStopped(): Generator<StoredSession> {
    for (const session of sessions) {
      if (stop.aborted) return;
      yield session;
    }
  }

  let done = 0;
  const pace = judge ? { window: judge.concurrency * SESSIONS_PER_CALL, busyMs: 0 } : PACE_WITHOUT_JUDGE;
  for await (const scored of inOrder(untilStopped(), pace, scoreSession)) {
    if (!scored) continue;
    for (const [result, run] of scored) take(result, run);
    done++;
    control.progress?.({ phase: 'scoring', sessions: done, total: sessions.length });
  }

  if (done === sessions.length) return { unsampledRuns };
  if (done === 0 && stop.reason instanceof InputError) throw stop.reason;
  const reason = control.signal?.aborted ? 'Interrupted.' : messageOf(stop.reason);
  return {
    unsampledRuns,
    stopped: `${reason} ${thousands(done)} of ${count(sessions.length, 'session')} were scored.`,
  };
}

function hasError({ scores, steps }: RunResult): boolean {
  return [scores, ...steps.map((step) => step.scores)].flat().some(({ status }) => status === 'error');
}
