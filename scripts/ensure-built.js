// Plain JavaScript with no imports from packages: on a fresh clone it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const lastChangeIn = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((entry) => changedAt(join(folder, entry))));

if (!existsSync('node_modules/.package-lock.json'))
  execSync('npm ci --ignore-scripts --loglevel=error', { stdio: 'inherit' });

if (changedAt('dist/evaluator/cli/main.js') < Math.max(lastChangeIn('evaluator'), lastChangeIn('instrumentation'))) {
  execSync('npm run --silent build', { stdio: 'inherit' });
}
