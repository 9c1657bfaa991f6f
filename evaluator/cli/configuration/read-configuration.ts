import { dirname, isAbsolute, join } from 'node:path';
import { openConfigurationFile } from './configuration-file.js';
import { readGradedExamples } from './graded-examples.js';
import { withMetricPaths } from './metrics.js';
import { isRecorderConfiguration, recorderConfiguration } from './recorder-configuration.js';
import { type Configuration, configurationSchema, type WrittenConfiguration } from './schema.js';

const NOT_A_PATH = /^(?:receiver|none|\w+:\/\/.*)$/;

export function readConfiguration(path: string, file = openConfigurationFile(path)): Configuration {
  if (isRecorderConfiguration(file)) return recorderConfiguration(file);
  return withPathsFrom(dirname(path), file.as(configurationSchema));
}

/** Paths in the file are relative to the file, so that it means the same from any working folder. */
function withPathsFrom(folder: string, configuration: WrittenConfiguration): Configuration {
  const located = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  const { dataset, resultsDir, baseline, metricModules, gradedExamples, target, traces } = configuration;
  return {
    ...configuration,
    dataset: dataset && located(dataset),
    resultsDir: resultsDir && located(resultsDir),
    baseline: baseline && located(baseline),
    metrics: configuration.metrics?.map((choice) => withMetricPaths(choice, located)),
    metricModules: metricModules?.map(located),
    gradedExamples: gradedExamples === undefined ? undefined : readGradedExamples(located(gradedExamples)),
    target: target?.module ? { ...target, module: located(target.module) } : target,
    traces: traces?.from && !NOT_A_PATH.test(traces.from) ? { ...traces, from: located(traces.from) } : traces,
  };
}
