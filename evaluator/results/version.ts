import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A path in this package, whether the code runs from the source or from the build. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('otel-eval/package.json')), path);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
