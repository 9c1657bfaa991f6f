import type { ReviewQuestion } from '../../results/labels/review-question.js';
import type { RunResult } from '../../results/run-result.js';
import type { Workspace } from '../api.js';

export interface Playground {
  parameters: NonNullable<Workspace['playground']>;
  /** `signal` aborts when nobody waits for the answer any more. */
  ask(question: string, parameters: RunResult['parameters'], signal: AbortSignal): Promise<RunResult>;
}

export interface ViewerSettings {
  /** A results folder, or one experiment. */
  folder: string;
  /** 0 takes a free one. */
  port: number;
  dataset?: string;
  datasetEncoding?: string;
  questions?: ReviewQuestion[];
  playground?: Playground;
  warn(message: string): void;
}
