import { existsSync } from 'node:fs';
import type { ConfigurationFile } from './configuration-file.js';
import type { Configuration } from './schema.js';

const DEFAULT_FILES = ['otel-eval.yaml', 'otel-eval.yml'];

let loaded: ConfigurationFile | undefined;

/** With no file there is nothing to parse, and neither YAML nor zod is loaded. */
export async function loadConfiguration(named: string | undefined, ...fallbacks: string[]): Promise<Configuration> {
  const path = named ?? [...DEFAULT_FILES, ...fallbacks].find((file) => existsSync(file));
  if (path === undefined) return {};
  const { readConfiguration } = await import('./read-configuration.js');
  const { openConfigurationFile } = await import('./configuration-file.js');
  loaded = openConfigurationFile(path);
  return readConfiguration(path, loaded);
}

/** Metrics are checked by the scoring, which knows their keys but no file. This puts the file and line in front. */
export function withConfigurationLine(message: string): string {
  const [, section, key] = /^(metrics|thresholds)\.([^\s:]+)/.exec(message) ?? [];
  return loaded && section && key ? `${loaded.placeOf([section, key])}: ${message}` : message;
}
