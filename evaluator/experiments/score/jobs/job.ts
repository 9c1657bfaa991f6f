import type { RunResult } from '../../../results/run-result.js';
import type { PackedSession } from '../../../runs/sessions/packed-session.js';

/** Sessions to score. It is plain JSON, so that it can go to another thread or another machine. */
export interface Job {
  sessions: JobSession[];
  /** Whether anybody wants the text of the reports. */
  withTexts: boolean;
}

export interface JobSession extends PackedSession {
  /** For each of its runs, other runs' answers to the same question. Only where a metric needs `replicas`. */
  otherAnswers?: string[][];
  /** The turns, from 0, that the judge is asked about; the others get the metrics that need none. By default all. */
  judgedTurns?: number[];
}

/** What comes back for a job. Plain JSON too. */
export interface ScoredJob {
  /** How many of its sessions are in it: one that a stop cut short is not. */
  sessions: number;
  results: RunResult[];
  /** What these runs add to each report, by the name of its file. */
  texts: Record<string, string>;
  unsampledRuns: number;
  /** For every run, sampled or not: its case's place in the dataset, or its question if it found none. */
  matches: (number | { question: string | null })[];
}

/** Few enough that a job's objects die young, and enough that handing it over costs little. */
export const SESSIONS_PER_JOB = 8;

/** Whoever scores the jobs: this thread, other threads, or the workers of a queue. */
export interface Workers {
  sessionsPerJob: number;
  /** How many jobs are handed out at once. */
  window: number;
  /** A rejection ends the scoring, with no report. */
  score(job: Job): Promise<ScoredJob>;
  close(): Promise<void>;
}
