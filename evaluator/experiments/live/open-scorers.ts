import { hash } from 'node:crypto';
import { InputError, messageOf } from '../../errors/input-error.js';
import { packageVersion } from '../../results/version.js';
import { portableSettings } from '../queue/portable-settings.js';
import { PACE_WITHOUT_JUDGE } from '../queue/queue-settings.js';
import type { Job, ScoredJob } from '../score/jobs/job.js';
import { jobScorerOf } from '../score/jobs/job-scorer.js';
import { scoreJob } from '../score/jobs/score-job.js';
import { openScorer, type Scorer } from '../score/scorer.js';
import type { LiveSettings } from './live-settings.js';
import type { Scorers } from './session-scoring.js';

const BUILTIN_PACE = { sessionsPerJob: 32, window: 1 };
/** Enough that one slow reply, or a row of cached ones, does not leave the judge idle. */
const SESSIONS_PER_CALL = 4;

export interface OpenScorers {
  scorer: Scorer;
  scorers: Scorers;
  /** Differs wherever the results could. */
  settingsHash: string;
  close(): Promise<void>;
}

/** In this thread, or through the queue. The signal ends the requests that are under way. */
export async function openScorers(
  settings: LiveSettings,
  control: { warn(message: string): void; signal: AbortSignal },
): Promise<OpenScorers> {
  // Here the sample is the judge's: the built-in metrics score everything.
  const scoring = { ...settings.scoring, sample: undefined };
  const queue =
    settings.queue &&
    (await (
      await import('../queue/open-queue.js')
    ).openQueue({ ...settings.queue, timeoutSeconds: Infinity }, scoring, control));
  try {
    const scorer = await openScorer(scoring, { ...control, elsewhere: queue });
    const needsReplicas = scorer.plan.ofAnswer.find(({ needs }) => needs.includes('replicas'));
    if (needsReplicas) {
      throw new InputError(`${needsReplicas.name} compares all the runs, which --score cannot. Use otel-eval score.`);
    }
    const { judge } = scorer;
    judge?.stopped.addEventListener('abort', () =>
      control.warn(`${messageOf(judge.stopped.reason)}\nUntil the next start, only the built-in metrics score.`),
    );
    const here = jobScorerOf(scorer, scoring, control.signal);
    const workers = await queue?.workers(scorer);
    const builtin = workers
      ? { ...PACE_WITHOUT_JUDGE, score: workers.score }
      : {
          ...BUILTIN_PACE,
          score: (job: Job): Promise<ScoredJob> => scoreJob(job, { ...here, stopped: control.signal }),
        };
    const judging = workers ?? {
      sessionsPerJob: 1,
      window: (judge?.concurrency ?? 0) * SESSIONS_PER_CALL,
      score: (job: Job): Promise<ScoredJob> => scoreJob(job, here),
    };
    return {
      scorer,
      scorers: { builtin, judge: judge && { ...judging, stopped: judge.stopped } },
      settingsHash: settingsHashOf(settings, scorer),
      close: async () => queue?.close(),
    };
  } catch (error) {
    await queue?.close();
    throw error;
  }
}

function settingsHashOf({ scoring, doubted }: LiveSettings, { cases }: Scorer): string {
  const { judge, ...shaping } = portableSettings(scoring);
  const ofJudge = judge && [judge.name, judge.contextTokens, judge.onlyChosen, doubted];
  const sample = judge && scoring.sample;
  return hash('sha256', JSON.stringify([packageVersion(), { ...shaping, sample }, ofJudge, cases?.summary().hash]));
}
