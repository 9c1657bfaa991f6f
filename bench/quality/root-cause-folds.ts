// Cross-validates the constants that were tuned on the labelled rows: `npx tsx bench/quality/root-cause-folds.ts`.
// Each setting runs in a copy of the source, so that the product needs no switches for the benchmark's sake.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NORMAL_CRITICAL } from '../../evaluator/statistics/distributions.js';
import { wilsonInterval } from '../../evaluator/statistics/interval.js';
import type { RootCauseAccuracy } from './root-cause.js';

const TUNED = [
  { file: 'evaluator/metrics/evidence/probe.ts', name: 'HOLDS', values: [0.35, 0.45, 0.55] },
  { file: 'evaluator/metrics/evidence/probe.ts', name: 'ASKED_WEIGHT', values: [0.4, 0.8] },
  { file: 'evaluator/diagnosis/lost-evidence.ts', name: 'DOUBTFUL', values: [0.45, 0.55, 0.65] },
  { file: 'evaluator/diagnosis/lost-evidence.ts', name: 'FOUND_WEIGHT', values: [1, 2] },
];
const FOLDS = 10;
const MEASURE = `import { measureRootCause } from './bench/quality/root-cause.js';
console.log(JSON.stringify((await measureRootCause(undefined, ['outputs and prompt']))[0]));`;

const repository = fileURLToPath(new URL('../..', import.meta.url));
const copy = mkdtempSync(join(tmpdir(), 'otel-eval-folds-'));

function measure(setting: number[]): RootCauseAccuracy {
  TUNED.forEach(({ file, name }, index) => {
    const source = readFileSync(join(copy, file), 'utf8');
    const declaration = new RegExp(`const ${name} = [\\d.]+;`);
    if (!declaration.test(source)) throw new Error(`${file} no longer declares ${name}.`);
    writeFileSync(join(copy, file), source.replace(declaration, `const ${name} = ${setting[index]};`));
  });
  return JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', 'measure.ts'], { cwd: copy, encoding: 'utf8' }));
}

try {
  for (const path of ['evaluator', 'bench/quality', 'package.json']) {
    cpSync(join(repository, path), join(copy, path), { recursive: true });
  }
  symlinkSync(realpathSync(join(repository, 'node_modules')), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'measure.ts'), MEASURE);

  const settings = TUNED.reduce<number[][]>(
    (partial, { values }) => partial.flatMap((setting) => values.map((value) => [...setting, value])),
    [[]],
  );
  const results = settings.map((setting) => {
    const result = measure(setting);
    console.log(TUNED.map(({ name }, index) => `${name}=${setting[index]}`).join(' '), result.accuracy.toFixed(3));
    return result;
  });

  let misses = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const counts = results.map((result) => {
      const heldOut = result.misses.filter(({ row }) => row % FOLDS === fold).length;
      return { heldOut, training: result.misses.length - heldOut };
    });
    const fewest = Math.min(...counts.map(({ training }) => training));
    const tied = counts.filter(({ training }) => training === fewest);
    misses += tied.reduce((total, { heldOut }) => total + heldOut, 0) / tied.length;
  }
  const rows = results[0]?.rows ?? 0;
  const accuracy = 1 - misses / rows;
  const [low, high] = wilsonInterval(accuracy, rows, NORMAL_CRITICAL);
  console.log(`${FOLDS}-fold accuracy ${accuracy.toFixed(3)} (${low.toFixed(3)} to ${high.toFixed(3)}), ${rows} rows`);
} finally {
  rmSync(copy, { recursive: true, force: true });
}
