import { inNewExperimentFolder } from '../experiments/experiment-folder.js';
import { DEFAULT_RESULTS_DIR } from '../results/read-experiment.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import { interruptionSignal } from './interruption.js';
import { namedSources } from './named-sources.js';
import { type QueueFlags, queueSettings } from './queue-flags.js';
import { scoreAndReport } from './score-and-report.js';
import type { ScoringFlags } from './scoring-flags.js';
import { scoringSettings, warnOfUnreadPolicies } from './scoring-settings.js';
import type { SourceFlags } from './source-flags.js';

export async function scoreAction(sources: string[], flags: ScoringFlags & SourceFlags & QueueFlags): Promise<number> {
  const configuration = await loadConfiguration(flags.config);
  const settings = scoringSettings(configuration, flags);
  warnOfUnreadPolicies(settings);
  const scoring = {
    sources: namedSources(sources, configuration, flags),
    settings,
    queue: queueSettings(configuration, flags),
    flags,
    signal: interruptionSignal(),
  };
  const scoreInto = (folder: string): Promise<number> => scoreAndReport({ ...scoring, folder });
  if (flags.out !== undefined) return scoreInto(flags.out);
  return inNewExperimentFolder(configuration.resultsDir ?? DEFAULT_RESULTS_DIR, scoreInto);
}
