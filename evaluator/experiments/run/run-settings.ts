import type { Request } from '../../runs/requests/request-span.js';
import type { SourceSettings } from '../../spans/sources/source-settings.js';
import type { ScoreSettings } from '../score/score-settings.js';

export type Parameters = Request['parameters'];

/** The chatbot: `url` or `module`. */
export interface TargetSettings {
  url?: string;
  method?: string;
  headers?: Record<string, string>;
  /** A template: text, or a structure that is sent as JSON. */
  body?: unknown;
  /** The dotted path to the answer in a JSON reply, or to the text in each event of a stream. */
  answer?: string;
  /** In a stream, only events of this name hold the answer. */
  event?: string;
  /** Further placeholders, each with one value for all requests. */
  constants?: Record<string, unknown>;
  module?: string;
  function?: string;
  concurrency?: number;
  delaySeconds?: number;
  timeoutSeconds?: number;
}

/** Where the app's spans come from. */
export interface TracesSettings {
  /** `receiver`, `none`, or a source as `score` takes it. */
  from?: string;
  port?: number;
  host?: string;
  timeoutSeconds?: number;
}

export interface RunSettings extends ScoreSettings {
  target?: TargetSettings;
  traces?: TracesSettings;
  source?: SourceSettings;
  /** The values to try for each parameter. Every combination runs on every case. */
  parameters?: Record<string, Parameters[string][]>;
  replicas?: number;
}

export interface RunControl {
  warn(message: string): void;
  progress?(activity: string, done: number, total: number): void;
  signal?: AbortSignal;
}

export const RUN_DEFAULTS = { concurrency: 4, timeoutSeconds: 120, port: 4318, traceTimeoutSeconds: 30 };
