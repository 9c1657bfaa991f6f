import { existsSync } from 'node:fs';
import type { Configuration } from './schema.js';

const DEFAULT_FILES = ['otel-eval.yaml', 'otel-eval.yml'];

/** With no file there is nothing to parse, and neither YAML nor zod is loaded. */
export async function loadConfiguration(named: string | undefined, ...fallbacks: string[]): Promise<Configuration> {
  const path = named ?? [...DEFAULT_FILES, ...fallbacks].find((file) => existsSync(file));
  if (path === undefined) return {};
  const { readConfiguration } = await import('./read-configuration.js');
  return readConfiguration(path);
}
