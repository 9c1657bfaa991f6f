import { InputError, messageOf } from '../../errors/input-error.js';
import { count, thousands } from '../../results/wording.js';
import { unpackSession } from '../../runs/sessions/packed-session.js';
import { runsOfSession } from '../../runs/sessions/runs-of-session.js';
import type { SessionStore, StoredSession } from '../../runs/sessions/session-store.js';
import { inOrder } from './jobs/in-order.js';
import type { Job, JobSession, ScoredJob } from './jobs/job.js';
import { stopSignal } from './jobs/job-scorer.js';
import { openWorkers } from './jobs/workers.js';
import { replicaAnswers } from './replica-answers.js';
import type { ScoreControl, ScoreSettings } from './score-settings.js';
import type { Scorer } from './scorer.js';

interface Work {
  store: SessionStore;
  sessions: StoredSession[];
  scorer: Scorer;
  settings: ScoreSettings;
  control: ScoreControl;
  withTexts: boolean;
}

/**
 * Shares the sessions out as jobs, and hands over the outcomes in the sessions' order, whoever finishes first.
 * Returns why it stopped, if some sessions were not scored.
 */
export async function scoreSessions(work: Work, take: (scored: ScoredJob) => void): Promise<string | undefined> {
  const { store, sessions, scorer, settings, control } = work;
  const stop = stopSignal(control.signal, scorer.judge?.stopped, control.elsewhere?.stopped);
  const workers = await openWorkers(scorer, settings, control, store.spanCount);
  let done = 0;
  try {
    for await (const scored of inOrder(jobsOf(work, workers.sessionsPerJob, stop), workers.window, workers.score)) {
      take(scored);
      done += scored.sessions;
      control.progress?.({ phase: 'scoring', sessions: done, total: sessions.length });
    }
  } finally {
    await workers.close();
  }

  if (done === sessions.length) return undefined;
  if (done === 0 && stop.reason instanceof InputError) throw stop.reason;
  const reason = control.signal?.aborted ? 'Interrupted.' : messageOf(stop.reason);
  return `${reason} ${thousands(done)} of ${count(sessions.length, 'session')} were scored.`;
}

function* jobsOf(work: Work, size: number, stop: AbortSignal): Generator<Job> {
  const { store, sessions, scorer, settings, withTexts } = work;
  const otherAnswers = scorer.plan.ofAnswer.some(({ needs }) => needs.includes('replicas'))
    ? replicaAnswers(sessions, (session) => runsOfSession(unpackSession(store.pack(session)), settings.attributes))
    : undefined;
  const toJob = (session: StoredSession): JobSession => ({
    ...store.pack(session),
    otherAnswers: otherAnswers?.(session),
  });
  for (let first = 0; first < sessions.length && !stop.aborted; first += size) {
    yield { sessions: sessions.slice(first, first + size).map(toJob), withTexts };
  }
}
