import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { readJsonLines, repository, startProgram } from '../../support/command.js';
import { OFFLINE, readmeBlocks, typed } from '../../support/readme.js';

/** A folder outside the checkout that lasts for one file of tests. */
export function workbench() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'otel-eval-install-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A repository of the working tree as it would be committed, with nothing installed or built. */
export async function freshClone(folder: string) {
  const { stdout } = await typed('git ls-files -z --cached --others --exclude-standard', repository);
  for (const file of stdout.split('\0')) {
    if (file && existsSync(join(repository, file))) cpSync(join(repository, file), join(folder, file));
  }
  const author = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  await typed(`git init -q && git add -A && git ${author} commit -qm 'Working tree'`, folder);
}

export function emptyProject(folder: string) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  return folder;
}

export function readmeInstall(clone: string) {
  const [pack, fromTarball, fromGit] = readmeBlocks('Install', 'sh').map((block) =>
    block.replace('/path/to/clone', clone),
  );
  return { pack, fromTarball, fromGit };
}

/** Takes the starter through `init`, `run` and `view`. */
export async function expectStarterToWork(project: string, env = {}) {
  const cwd = mkdtempSync(join(project, 'starter-'));
  const commands = ['init', `run --out ${cwd}/results/first`].map((command) => `npx --no -- otel-eval ${command}`);
  await typed(commands.join('\n'), cwd, { ...OFFLINE, ...env });
  expect(readJsonLines(cwd, 'results/first/results.jsonl').map((run) => run.status)).toEqual(Array(5).fill('pass'));

  const view = startProgram(join(project, 'node_modules/.bin/otel-eval'), ['view', '--port', '0'], { cwd, env });
  onTestFinished(() => void view.child.kill());
  const url = await vi.waitUntil(() => view.output.stdout.trim(), { timeout: 60_000 });
  expect(await (await fetch(url)).text()).toContain('Includes Preact');
  expect(await (await fetch(`${url}api/summary?experiment=first`)).json()).toMatchObject({ runs: 5 });
}
