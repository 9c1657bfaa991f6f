import { readFileSync } from 'node:fs';
import { configurationJsonSchema, configurationKeys } from './configuration.js';
import { metricTables } from './metrics.js';

const MARK = '<!-- From here on, npm run docs writes this page. -->';

/** A page's own words, then the generated part. */
function page(path: string, generated: string): string {
  return `${readFileSync(path, 'utf8').split(MARK)[0]}${MARK}\n\n${generated}\n`;
}

/** The files that follow from the source, by their path in the repository. */
export function generatedFiles(): Record<string, string> {
  return {
    'configuration.schema.json': configurationJsonSchema(),
    'docs/configuration.md': page('docs/configuration.md', configurationKeys()),
    'docs/metrics.md': page('docs/metrics.md', metricTables()),
  };
}
