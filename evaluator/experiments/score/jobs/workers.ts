import { availableParallelism } from 'node:os';
import type { ScoreControl, ScoreSettings } from '../score-settings.js';
import type { Scorer } from '../scorer.js';
import { SESSIONS_PER_JOB, type Workers } from './job.js';
import { jobScorerOf, setupOf } from './job-scorer.js';
import { scoreJob } from './score-job.js';

/** Enough that one slow reply, or a row of cached ones, does not leave the judge idle. */
const SESSIONS_PER_CALL = 8;
/** A thread loads and compiles the metrics anew, which takes as long as scoring some thousands of runs. */
const SPANS_PER_THREAD = 20_000;
const MOST_UNASKED_THREADS = 6;

/** The workers for an input of this many spans. */
export async function openWorkers(
  scorer: Scorer,
  settings: ScoreSettings,
  control: ScoreControl,
  spans: number,
): Promise<Workers> {
  if (control.elsewhere) return control.elsewhere.workers(scorer);
  const threads = threadsFor(settings, spans);
  if (threads > 1) return (await import('./threads.js')).openThreads(threads, setupOf(scorer, settings));
  const jobScorer = jobScorerOf(scorer, settings, control.signal);
  return {
    sessionsPerJob: scorer.judge ? 1 : SESSIONS_PER_JOB,
    window: scorer.judge ? scorer.judge.concurrency * SESSIONS_PER_CALL : 1,
    score: (job) => scoreJob(job, jobScorer),
    close: async () => {},
  };
}

function threadsFor({ judge, metrics = [], threads }: ScoreSettings, spans: number): number {
  // A judge has one limiter and one budget, and a function cannot be sent to another thread.
  if (judge || metrics.some((metric) => typeof metric === 'object' && 'measure' in metric)) return 1;
  return threads ?? Math.min(MOST_UNASKED_THREADS, availableParallelism(), Math.floor(spans / SPANS_PER_THREAD));
}
