import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { command, repository } from './command.js';

/** Installs this checkout as pnpm or `npm link` would: the folder can import it, and none of its dependencies. */
export function linkPackage(folder: string) {
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(repository, join(folder, 'node_modules/otel-eval'));
  symlinkSync(command, join(folder, 'node_modules/.bin/otel-eval'));
  return folder;
}
