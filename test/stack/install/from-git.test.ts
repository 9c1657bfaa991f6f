import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { followScoreAnApp, typed } from '../../support/readme.js';
import { emptyProject, expectStarterToWork, freshClone, readmeInstall, workbench } from './projects.js';

const bench = workbench();
const [clone, project] = [join(bench, 'clone'), join(bench, 'project')];

beforeAll(async () => {
  await freshClone(clone);
  await typed(readmeInstall(clone).fromGit, emptyProject(project));
});

test('the install builds the package, and leaves out its sources and tools', () => {
  expect(readdirSync(join(project, 'node_modules/otel-eval'))).toContain('dist');
  expect(readdirSync(join(project, 'node_modules/otel-eval'))).not.toContain('evaluator');
  expect(readdirSync(join(project, 'node_modules'))).not.toContain('typescript');
});

test("the README's app is scored", () => followScoreAnApp(project));

test('init, run and view work', () => expectStarterToWork(project));
