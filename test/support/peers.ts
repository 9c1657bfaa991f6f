import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { repository, startProgram } from './command.js';

const cache = resolve(process.env.OTEL_EVAL_PEERS || join(repository, '.cache/peers'));

const onPath = (program: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));

/** Names a build after what it is made from, so that a change of version builds anew. */
function cachePath(name: string, files: string[]) {
  const digest = createHash('sha256');
  for (const file of files) digest.update(readFileSync(file));
  mkdirSync(cache, { recursive: true });
  return join(cache, `${name}-${digest.digest('hex').slice(0, 12)}`);
}

async function run(program: string, args: string[], cwd?: string) {
  const { status, stderr } = await startProgram(program, args, { cwd }).finished;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stderr.slice(-4000)}`);
}

/** The user's own `program` if it is on PATH, or else one built from the Go module in test/stack/peers/. */
export async function goPeer(program: string, module: string, main = '.') {
  const own = onPath(program);
  if (own) return own;
  const folder = join(repository, 'test/stack/peers', module);
  const sources = readdirSync(folder).sort();
  const binary = cachePath(
    program,
    sources.map((file) => join(folder, file)),
  );
  if (existsSync(binary)) return binary;
  if (!onPath('go')) throw new Error(`The stack tests need ${program} on PATH, or Go to build it.`);
  const unfinished = `${binary}.${process.pid}`;
  await run('go', ['build', '-buildvcs=false', '-o', unfinished, main], folder);
  renameSync(unfinished, binary);
  return binary;
}

/** The Python of a virtual environment that holds the requirements in this file, given from the repository's root. */
export async function pythonWith(requirements: string) {
  const file = resolve(repository, requirements);
  const folder = cachePath('venv', [file]);
  const python = join(folder, 'bin/python');
  const ready = join(folder, 'ready');
  if (existsSync(ready) && existsSync(python)) return python;
  if (!onPath('python3')) throw new Error('The stack tests need python3 on PATH.');
  rmSync(folder, { recursive: true, force: true });
  await run('python3', ['-m', 'venv', folder]);
  await run(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', file]);
  writeFileSync(ready, '');
  return python;
}
