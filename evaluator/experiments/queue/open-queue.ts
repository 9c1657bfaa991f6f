import { InputError } from '../../errors/input-error.js';
import type { Job, ScoredJob } from '../score/jobs/job.js';
import { setupOf } from '../score/jobs/job-scorer.js';
import type { Elsewhere, ScoreControl, ScoreSettings } from '../score/score-settings.js';
import { Coordinator } from './coordinator.js';
import type { Answer, Task } from './messages.js';
import { portableSettings } from './portable-settings.js';
import { PACE_WITH_JUDGE, PACE_WITHOUT_JUDGE, QUEUE_TIMEOUT_SECONDS, type QueueSettings } from './queue-settings.js';
import { connect } from './redis.js';

export interface OpenQueue extends Elsewhere {
  close(): Promise<void>;
}

const NOTHING_SCORED: ScoredJob = { sessions: 0, results: [], texts: {}, unsampledRuns: 0, matches: [] };

/** Hands a scoring's jobs to `otel-eval worker` processes. Give it to the scoring as `control.elsewhere`. */
export async function openQueue(
  { url, timeoutSeconds = QUEUE_TIMEOUT_SECONDS }: QueueSettings,
  settings: ScoreSettings,
  { warn, signal }: Pick<ScoreControl, 'warn' | 'signal'>,
): Promise<OpenQueue> {
  const ask = async (task: Task): Promise<Answer | undefined> => (signal?.aborted ? undefined : coordinator.ask(task));
  const judge = settings.judge && (await import('./remote-judge.js')).remoteJudge(settings.judge, ask);
  const coordinator: Coordinator = new Coordinator(await connect(url), {
    timeoutSeconds,
    warn,
    onJudgeNews: (news) => judge?.hear(news),
  });
  for (const stop of [signal, judge?.stopped]) stop?.addEventListener('abort', () => coordinator.withdrawAll());

  async function score(job: Job): Promise<ScoredJob> {
    const answer = await ask({ job });
    if (answer && 'failure' in answer) throw new InputError(answer.failure);
    return answer && 'scored' in answer ? answer.scored : NOTHING_SCORED;
  }

  return {
    judge,
    stopped: coordinator.stopped,
    async workers(scorer) {
      const { cases } = setupOf(scorer, settings);
      coordinator.begin({
        settings: portableSettings(settings),
        cases: cases && Buffer.from(cases).toString('base64'),
        hasOwnServer: judge?.hasOwnServer ?? false,
      });
      // The queue stays open for the judge's analysis.
      return { ...(judge ? PACE_WITH_JUDGE : PACE_WITHOUT_JUDGE), score, close: async () => {} };
    },
    close: () => coordinator.close(),
  };
}
