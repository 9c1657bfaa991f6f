import { dirname, isAbsolute, join } from 'node:path';
import { openConfigurationFile } from './configuration-file.js';
import { type Configuration, configurationSchema } from './schema.js';

/** Paths in the file are relative to the file, so that it means the same from any working folder. */
export function readConfiguration(path: string): Configuration {
  const configuration = openConfigurationFile(path).as(configurationSchema);
  const located = (relative: string): string => (isAbsolute(relative) ? relative : join(dirname(path), relative));
  const { dataset, resultsDir, baseline, metricModules } = configuration;
  return {
    ...configuration,
    dataset: dataset && located(dataset),
    resultsDir: resultsDir && located(resultsDir),
    baseline: baseline && located(baseline),
    metricModules: metricModules?.map(located),
  };
}
