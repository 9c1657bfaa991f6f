import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { InputError, messageOf } from '../../errors/input-error.js';
import { JUDGE_DEFAULTS, type JudgeSettings } from '../../judges/judge-settings.js';
import type { JudgeControl, OpenJudge } from '../../judges/open-judge.js';
import { findModel } from '../../judges/providers/find-model.js';
import { type JobScorer, openJobScorer } from '../score/jobs/job-scorer.js';
import { scoreJob } from '../score/jobs/score-job.js';
import type { ScoreSettings } from '../score/score-settings.js';
import type { Answer, JudgeNews, Outcome, Question, SharedSetup, Task } from './messages.js';
import { redisCache, redisLimiter } from './shared-judge.js';

/** A worker's part in one scoring. */
export interface WorkerScoring {
  judge: OpenJudge | undefined;
  answer(task: Task): Promise<Outcome>;
}

const NEVER = new AbortController().signal;

/** Throws an `InputError` where this worker cannot score as the coordinator would. */
export async function openWorkerScoring(
  { cases, hasOwnServer }: SharedSetup,
  settings: ScoreSettings,
  redis: Redis,
  control: Pick<JudgeControl, 'warn' | 'signal'>,
): Promise<WorkerScoring> {
  const id = randomUUID();
  const untold = new Set<string>();
  const warn = (message: string): void => {
    control.warn(message);
    untold.add(message);
  };
  const scorer = await openJobScorer(
    { settings, cases: cases === undefined ? undefined : Buffer.from(cases, 'base64') },
    { ...control, warn, ...(settings.judge && sharedParts(settings.judge, hasOwnServer, redis, warn)) },
  );
  const { judge } = scorer;
  return {
    judge,
    async answer(task) {
      const answer = await answerTo(task, scorer).catch((error: unknown) => ({ failure: messageOf(error) }));
      const warnings = [...untold];
      untold.clear();
      return { answer, warnings, judge: judge && newsOf(judge, id) };
    },
  };
}

function sharedParts(
  judge: JudgeSettings,
  needsOwnServer: boolean,
  redis: Redis,
  warn: JudgeControl['warn'],
): Pick<JudgeControl, 'cache' | 'limiter'> {
  const { name, connection, provider } = findModel(judge);
  if (needsOwnServer && connection.baseUrl === undefined) {
    throw new InputError(
      `The scoring has ${name} at a server of your own, and this worker would send the traces to the provider. ` +
        `Set ${provider.baseUrlVariables[0]} or judge.baseUrl for it.`,
    );
  }
  const { concurrency = JUDGE_DEFAULTS.concurrency, requestsPerMinute } = judge;
  return { cache: redisCache(redis, warn), limiter: redisLimiter(redis, name, concurrency, requestsPerMinute) };
}

async function answerTo(task: Task, scorer: JobScorer): Promise<Answer> {
  if ('question' in task) return verdictOn(task.question, scorer.judge);
  // A judge that has stopped is no reason to leave out sessions that it was not asked about.
  const needsNoJudge = task.job.sessions.every(({ judgedTurns }) => judgedTurns?.length === 0);
  return { scored: await scoreJob(task.job, needsNoJudge ? { ...scorer, stopped: NEVER } : scorer) };
}

async function verdictOn(question: Question, judge: OpenJudge | undefined): Promise<Answer> {
  const { name, instructions, material, jsonSchema } = question;
  const schema = (await import('zod')).fromJSONSchema(jsonSchema as Record<string, never>);
  let shortened = false;
  const onShortened = (): void => {
    shortened = true;
  };
  const verdict = await judge?.ask({ name, instructions, material, schema, onShortened });
  return { verdict, shortened };
}

function newsOf({ spending, stopped }: OpenJudge, id: string): JudgeNews {
  const { aborted, reason } = stopped;
  return {
    id,
    spending: spending(),
    stopped: aborted ? { message: messageOf(reason), isMistake: reason instanceof InputError } : undefined,
  };
}
