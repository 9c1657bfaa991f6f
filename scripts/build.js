import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { buildSync } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
try {
  // First, since the age of the command's file stands for the whole build.
  buildSync({
    entryPoints: ['evaluator/viewer/page/page.tsx'],
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    target: 'es2023',
    banner: { js: `/* Includes Preact.\n${readFileSync('node_modules/preact/LICENSE', 'utf8')}*/` },
  });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
} catch {
  process.exit(1);
}
chmodSync('dist/evaluator/cli/main.js', 0o755);
