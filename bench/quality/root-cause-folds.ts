// Cross-validates the constants that were tuned on the labelled rows: `npx tsx bench/quality/root-cause-folds.ts`.
// It runs a copy of the source in which they can be set, so that the product needs no switches for the benchmark's sake.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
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

const repository = fileURLToPath(new URL('../..', import.meta.url));
const copy = mkdtempSync(join(tmpdir(), 'otel-eval-folds-'));

const fromCopy = (file: string) => import(pathToFileURL(join(copy, file)).href);

function makeSettable(file: string, name: string): void {
  const source = readFileSync(join(copy, file), 'utf8');
  if (!source.includes(`const ${name} = `)) throw new Error(`${file} no longer declares ${name}.`);
  const setter = `export function set${name}(value: number) { ${name} = value; }\n`;
  writeFileSync(join(copy, file), source.replace(`const ${name} = `, `let ${name} = `) + setter);
}

async function measure(setting: number[]): Promise<RootCauseAccuracy> {
  for (const [index, { file, name }] of TUNED.entries()) (await fromCopy(file))[`set${name}`](setting[index]);
  const { measureRootCause } = await fromCopy('bench/quality/root-cause.ts');
  return (await measureRootCause(undefined, ['outputs only']))[0];
}

try {
  for (const path of ['evaluator', 'instrumentation', 'bench/quality', 'package.json']) {
    cpSync(join(repository, path), join(copy, path), { recursive: true });
  }
  symlinkSync(realpathSync(join(repository, 'node_modules')), join(copy, 'node_modules'), 'junction');
  for (const { file, name } of TUNED) makeSettable(file, name);

  const settings = TUNED.reduce<number[][]>(
    (partial, { values }) => partial.flatMap((setting) => values.map((value) => [...setting, value])),
    [[]],
  );
  const results: RootCauseAccuracy[] = [];
  for (const setting of settings) {
    const result = await measure(setting);
    console.log(TUNED.map(({ name }, index) => `${name}=${setting[index]}`).join(' '), result.accuracy.toFixed(3));
    results.push(result);
  }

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
