import type { ReadableSpan } from '@opentelemetry/sdk-trace-base';
import { InputError } from '../../errors/input-error.js';
import type { JudgeSettings } from '../../judges/judge-settings.js';
import type { RunResult } from '../../results/run-result.js';
import type { Summary } from '../../results/summary.js';
import { openSources } from '../../spans/sources/open-sources.js';
import { sdkSource } from '../../spans/sources/sdk-source.js';
import { scoreExperiment } from './score-experiment.js';
import type { ScoreSettings } from './score-settings.js';

export interface ScoreOptions extends Omit<ScoreSettings, 'judge'> {
  /** Files, folders, globs or addresses, as on the command line. */
  sources?: string | string[];
  /** Finished spans of the OpenTelemetry SDK, such as those that `onSessionEnd` is given. */
  spans?: readonly ReadableSpan[];
  /** `provider:model`, or that as `name` with further settings. */
  judge?: string | JudgeSettings;
  /** The folder for the reports. Without one, no file is written. */
  out?: string;
  /** Told of skipped lines and the like. The default is `console.warn`. */
  onWarning?(message: string): void;
  signal?: AbortSignal;
}

export interface Experiment {
  summary: Summary;
  results: RunResult[];
}

/** Scores traces as `otel-eval score` does, and returns the results. A mistake in the input rejects with an InputError. */
export async function score(options: ScoreOptions): Promise<Experiment> {
  const { sources, spans, judge, out, onWarning = console.warn, signal, ...settings } = options;
  if (sources === undefined && spans === undefined)
    throw new InputError('There is nothing to score: give `sources` or `spans`.');
  const results: RunResult[] = [];
  const summary = await scoreExperiment(
    [...openSources([sources ?? []].flat()), ...(spans === undefined ? [] : [sdkSource(spans)])],
    { ...settings, judge: typeof judge === 'string' ? { name: judge } : judge },
    { folder: out, take: (result) => results.push(result) },
    { warn: onWarning, signal },
  );
  return { summary, results };
}
