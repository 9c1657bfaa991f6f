// Plain JavaScript with no imports from packages: on a fresh clone it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const lastChangeIn = (folder) =>
  Math.max(...['.', ...readdirSync(folder, { recursive: true })].map((entry) => changedAt(join(folder, entry))));

const isBuilt =
  changedAt('dist/evaluator/cli/main.js') >= Math.max(...['evaluator', 'instrumentation', 'scripts'].map(lastChangeIn));

// `prepare` also follows `npm install --omit=dev`, and must not undo it unless there is something to build.
if (isBuilt && process.env.npm_lifecycle_event === 'prepare') process.exit();

// Without scripts, since `prepare` would build a second time.
if (!['node_modules/.package-lock.json', 'node_modules/typescript'].every(existsSync)) {
  execSync('npm ci --include=dev --ignore-scripts --no-dry-run --loglevel=error', { stdio: 'inherit' });
}
if (!isBuilt) execSync('npm run --silent build', { stdio: 'inherit' });
