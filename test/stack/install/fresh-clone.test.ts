import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectShown, readmeBlocks, typed } from '../../support/readme.js';
import { freshClone, workbench } from './projects.js';

const clone = workbench();
const builtAt = () => statSync(join(clone, 'dist/evaluator/cli/main.js')).mtimeMs;

test("the README's two commands work in a fresh clone, print what it shows, and build once", async () => {
  await freshClone(clone);
  const [start, runTests] = readmeBlocks('otel-eval', 'sh')[0].replace(/ *#.*/g, '').split('\n');
  expectShown(readmeBlocks('otel-eval', 'text')[0], (await typed(start, clone)).stdout);
  const first = builtAt();

  // One file, since the whole suite has a run of its own.
  expect((await typed(`${runTests} -- test/release/readme-app`, clone)).stdout).toContain('1 passed');
  await typed('npm install', clone);
  expect(builtAt()).toBe(first);
  expect((await typed('git status --porcelain', clone)).stdout).toBe('');

  await typed('touch evaluator/index.ts && npm install', clone);
  expect(builtAt()).toBeGreaterThan(first);
});
