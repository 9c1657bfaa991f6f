import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { pruneDeclarations } from './prune-declarations.js';

/** Node takes about a millisecond to load a module, and a scoring needs hundreds, so they are joined into fewer. */
const FOR_NODE = {
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
};

/** Threads and child processes are started by `new URL('./name.js', import.meta.url)`, so they keep their names. */
function startedFiles() {
  const sources = readdirSync('evaluator', { recursive: true }).filter((path) => path.endsWith('.ts'));
  return sources.flatMap((path) =>
    [
      ...readFileSync(join('evaluator', path), 'utf8').matchAll(/new URL\('\.\/([\w-]+)\.js', import\.meta\.url\)/g),
    ].map(([, name]) => ({ in: join('evaluator', dirname(path), `${name}.ts`), out: name })),
  );
}

/** It has state, so an app and the evaluator must get the same copy. */
const oneInstrumentation = {
  name: 'one instrumentation',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/instrumentation\/index\.js$/ }, () => ({
      path: 'otel-eval/instrumentation',
      external: true,
    })),
};

rmSync('dist', { recursive: true, force: true });
try {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--emitDeclarationOnly'];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
  pruneDeclarations('dist', ['evaluator/index.d.ts', 'instrumentation/index.d.ts']);
  await build({
    entryPoints: ['evaluator/viewer/page/page.tsx'],
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    target: 'es2023',
    banner: { js: `/* Includes Preact.\n${readFileSync('node_modules/preact/LICENSE', 'utf8')}*/` },
  });
  await build({ ...FOR_NODE, entryPoints: ['instrumentation/index.ts'], outdir: 'dist/instrumentation' });
  // Last, since the age of the command's file stands for the whole build.
  await build({
    ...FOR_NODE,
    entryPoints: [
      { in: 'evaluator/index.ts', out: 'index' },
      { in: 'evaluator/cli/main.ts', out: 'cli/main' },
      ...startedFiles(),
    ],
    outdir: 'dist/evaluator',
    plugins: [oneInstrumentation],
  });
} catch {
  process.exit(1);
}
chmodSync('dist/evaluator/cli/main.js', 0o755);
