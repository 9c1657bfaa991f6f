import { InputError, messageOf } from '../../errors/input-error.js';
import { count, thousands } from '../../results/wording.js';
import { unpackSession } from '../../runs/sessions/packed-session.js';
import { runsOfSession } from '../../runs/sessions/runs-of-session.js';
import type { SessionStore, StoredSession } from '../../runs/sessions/session-store.js';
import { inOrder } from './jobs/in-order.js';
import type { Job, ScoredJob } from './jobs/job.js';
import { stopSignal } from './jobs/job-scorer.js';
import { openWorkers } from './jobs/workers.js';
import { replicaAnswers } from './replica-answers.js';
import type { ScoreControl, ScoreSettings } from './score-settings.js';
import type { Scorer } from './scorer.js';

const CHARACTERS_PER_JOB = 1_000_000;

interface Work {
  store: SessionStore;
  /** Emptied as they are handed out, so that their index shrinks while the tallies grow. */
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
  const total = sessions.length;
  let done = 0;
  try {
    const jobs = jobsOf(work, workers.sessionsPerJob, stop);
    for await (const scored of inOrder(jobs, { window: workers.window, weightOf }, (job) => workers.score(job))) {
      take(scored);
      done += scored.sessions;
      control.progress?.({ phase: 'scoring', sessions: done, total });
    }
  } finally {
    await workers.close();
  }

  if (done === total) return undefined;
  if (done === 0 && stop.reason instanceof InputError) throw stop.reason;
  const reason = control.signal?.aborted ? 'Interrupted.' : messageOf(stop.reason);
  return `${reason} ${thousands(done)} of ${count(total, 'session')} were scored.`;
}

function* jobsOf(work: Work, size: number, stop: AbortSignal): Generator<Job> {
  const { store, sessions, scorer, settings, withTexts } = work;
  const otherAnswers = scorer.plan.ofAnswer.some(({ needs }) => needs.includes('replicas'))
    ? replicaAnswers(sessions, (session) => runsOfSession(unpackSession(store.pack(session)), settings.attributes))
    : undefined;
  let job: Job = { sessions: [], withTexts };
  sessions.reverse();
  for (let session = sessions.pop(); session && !stop.aborted; session = sessions.pop()) {
    job.sessions.push({ ...store.pack(session), otherAnswers: otherAnswers?.(session) });
    if (job.sessions.length < size && weightOf(job) <= 1 && sessions.length > 0) continue;
    yield job;
    job = { sessions: [], withTexts };
  }
}

/** A large job counts as several, so that those in flight take about the same memory whatever the sessions' size. */
function weightOf({ sessions }: Job): number {
  let characters = 0;
  for (const { parts } of sessions) for (const part of parts) characters += part.length;
  return Math.ceil(characters / CHARACTERS_PER_JOB);
}
