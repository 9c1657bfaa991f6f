import type { ExportSettings } from '../../reports/write-back/export-experiment.js';
import type { Summary } from '../../results/summary.js';
import type { QueueSettings } from '../queue/queue-settings.js';
import type { ScoreSettings } from '../score/score-settings.js';

export const LIVE_DEFAULTS = {
  /** Twice the time for which an SDK holds spans back to send them together. */
  quietTimeSeconds: 10,
  rootTimeoutSeconds: 600,
  maxSpans: 400_000,
} as const;

export interface Timing {
  /** How long a trace must be quiet once its root has ended. */
  quietTimeSeconds: number;
  /** How long a trace with no root must be quiet. */
  rootTimeoutSeconds: number;
}

/** Plain data, since it goes to another thread. */
export interface LiveSettings extends Timing {
  /** The file that the receiver appends to. */
  file: string;
  folder: string;
  /** At this many spans and log records, the oldest sessions move to a folder of their own. */
  maxSpans: number;
  /** Ask the judge about the runs that the built-in metrics doubt, besides those of `scoring.sample`. */
  doubted: boolean;
  scoring: ScoreSettings;
  export?: ExportSettings;
  queue?: QueueSettings;
}

export interface LiveStatus {
  runs: number;
  /** Traces that are not complete yet. */
  openTraces: number;
  /** Sessions that are complete and not scored yet. */
  waitingSessions: number;
}

export interface LiveControl {
  warn(message: string): void;
  say(message: string): void;
  /** `readFile` is the name of the newest full file that is no longer needed. */
  status(status: LiveStatus, readFile: string): void;
  /** Aborting scores what has come, writes the reports, and ends. */
  signal: AbortSignal;
}

export interface LiveOutcome {
  summary: Summary;
  /** What is left for the next start, in sentences for the user. */
  unfinished: string[];
}
