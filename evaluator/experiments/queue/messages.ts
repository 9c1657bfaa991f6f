import type { OpenJudge } from '../../judges/open-judge.js';
import type { Job, ScoredJob } from '../score/jobs/job.js';
import type { PortableSettings } from './portable-settings.js';

export const PREFIX = 'otel-eval';
export const QUEUE_NAME = 'jobs';
/** All that holds conversations expires this long after the coordinator last renewed it, however that ended. */
export const LEASE_MS = 30_000;

export const KEYS = {
  workers: `${PREFIX}:workers`,
  setup: (scoring: string): string => `${PREFIX}:scoring:${scoring}:setup`,
  task: (scoring: string, task: number): string => `${PREFIX}:scoring:${scoring}:task:${task}`,
  tries: (scoring: string, task: number): string => `${PREFIX}:scoring:${scoring}:tries:${task}`,
  replies: (scoring: string): string => `${PREFIX}:scoring:${scoring}:replies`,
  cache: (hash: string): string => `${PREFIX}:judge-cache:${hash}`,
  limit: (judge: string): string => `${PREFIX}:limit:${judge}`,
};

/**
 * A BullMQ job. It only points to its task, since a job cannot expire. This, `KEYS.replies` and a refusal must keep
 * their form in every version: they are how two versions tell that they differ.
 */
export interface Ticket {
  version: string;
  scoring: string;
  task: number;
}

/** Stored once for a scoring. */
export interface SharedSetup {
  settings: PortableSettings;
  /** In base64. */
  cases?: string;
  /** The coordinator's judge is at a server of the user's own. The address is not sent. */
  hasOwnServer: boolean;
}

export interface Question {
  name: string;
  instructions: string;
  material: Record<string, string>;
  jsonSchema: object;
}

export type Task = { job: Job } | { question: Question };

export type Answer = { scored: ScoredJob } | { verdict: unknown; shortened: boolean } | { failure: string };

/** How a worker's judge has fared in this scoring. */
export interface JudgeNews {
  /** A worker may open a scoring's judge more than once, and each counts from zero. */
  id: string;
  spending: ReturnType<OpenJudge['spending']>;
  stopped?: { message: string; isMistake: boolean };
}

export type Outcome = { refused: string } | { answer: Answer; judge?: JudgeNews; warnings?: string[] };

export type Reply = { task: number; worker: string } & Outcome;
