import type { ScoreSettings } from '../experiments/score/score-settings.js';
import { modelOf, providerOf } from '../judges/judge-settings.js';
import type { Configuration } from './configuration/schema.js';
import type { ScoringFlags } from './scoring-flags.js';
import { warn } from './terminal.js';

export type ScoringSettings = ScoreSettings & Pick<Configuration, 'export' | 'resultsDir'>;

/** The values that were given, so that spreading them leaves the others as they are. */
export function given<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** A flag wins over the configuration. */
export function scoringSettings(configuration: Configuration, flags: ScoringFlags): ScoringSettings {
  const { dataset, datasetEncoding, sample, threads, baseline, maxDrop, jaegerUrl } = flags;
  const { export: url, exportLogs: logs, exportMetrics: metrics, exportCopy: copy } = flags;
  return {
    ...configuration,
    ...given({ dataset, datasetEncoding, sample, threads, baseline, maxDrop, jaegerUrl }),
    judge: judgeSettings(configuration.judge, flags),
    min: { ...configuration.min, ...flags.min },
    export: { ...configuration.export, ...given({ url, logs, metrics, copy }) },
  };
}

/** Runs that pass would otherwise look as if they had kept the policies. */
export function warnOfUnreadPolicies({ policies = [], judge }: ScoringSettings): void {
  if (policies.length > 0 && !judge)
    warn('The policies are not checked, since that takes a judge. Name one with --judge.');
}

function judgeSettings(configured: Configuration['judge'], flags: ScoringFlags): ScoreSettings['judge'] {
  const base = typeof configured === 'string' ? { name: configured } : configured;
  const name = flags.judge ?? base?.name;
  if (name === undefined || name === 'builtin') return undefined;
  // One provider's key and address must never be used for another, nor one model's prices.
  const ofOtherProvider = base?.name !== undefined && providerOf(base.name) !== providerOf(name);
  const ofOtherModel = ofOtherProvider || (base?.name !== undefined && modelOf(base.name) !== modelOf(name));
  return {
    ...base,
    ...(ofOtherProvider && { apiKey: undefined, baseUrl: undefined }),
    ...(ofOtherModel && { prices: undefined }),
    ...given({ concurrency: flags.concurrency, cache: flags.cache === false ? false : undefined }),
    name,
  };
}
