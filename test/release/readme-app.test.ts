import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { command, repository, scratchFolder } from '../support/command.js';
import { followScoreAnApp } from '../support/readme.js';

// test/stack/install/ runs the rest of the README's commands, which need the registry.
test("the README's app, scored with its commands, prints what it shows", async () => {
  const folder = scratchFolder({ 'package.json': '{}' });
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(repository, join(folder, 'node_modules/otel-eval'));
  symlinkSync(command, join(folder, 'node_modules/.bin/otel-eval'));
  await followScoreAnApp(folder);
});
