import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { madeRuns } from './load/write-load.js';
import { besideBench, type Measurement, measureNode } from './measure.js';

/** The last release for Node 20. */
export const PROMPTFOO_VERSION = '0.121.20';

const SWITCHED_OFF = ['TELEMETRY', 'UPDATE', 'SHARING', 'REMOTE_GENERATION', 'REDTEAM_REMOTE_GENERATION'];
/** It exits with this where an assertion fails. */
const SOME_FAILED = 100;

/** Without its optional packages, which are providers and a browser, but for its database's binary. */
function installed(): string {
  const folder = join(
    process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    'otel-eval',
    `promptfoo-${PROMPTFOO_VERSION}`,
  );
  const command = join(folder, 'node_modules/promptfoo/dist/src/entrypoint.js');
  if (existsSync(join(folder, 'ready'))) return command;
  console.error(`Installing promptfoo ${PROMPTFOO_VERSION} in ${folder}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  const abi = process.platform === 'linux' ? '-gnu' : process.platform === 'win32' ? '-msvc' : '';
  const packages = `promptfoo@${PROMPTFOO_VERSION} @libsql/${process.platform}-${process.arch}${abi}@0.5`;
  execSync(`npm install --ignore-scripts --omit=optional --no-audit --no-fund --loglevel=error ${packages}`, {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  writeFileSync(join(folder, 'ready'), '');
  return command;
}

/** The load's answers through the echo provider, with three text assertions each and the results written to a file. */
export function measurePromptfoo(rows: number, folder: string): Measurement {
  const tests = [...madeRuns(rows)].map(({ answer, case: { question, reference } }) => ({
    vars: { question, answer },
    assert: [
      { type: 'icontains', value: /\d+/.exec(reference)?.[0] },
      { type: 'levenshtein', value: reference, threshold: 80 },
      { type: 'rouge-n', value: reference, threshold: 0.5 },
    ],
  }));
  writeFileSync(
    join(folder, 'promptfoo.json'),
    JSON.stringify({ prompts: ['{{answer}}'], providers: ['echo'], tests }),
  );
  const env = {
    ...Object.fromEntries(SWITCHED_OFF.map((feature) => [`PROMPTFOO_DISABLE_${feature}`, '1'])),
    PROMPTFOO_CONFIG_DIR: join(folder, 'promptfoo'),
  };
  const flags = '-c promptfoo.json -o promptfoo.jsonl --no-cache --no-share --no-table --no-progress-bar'.split(' ');
  const args = ['--require', besideBench('offline.cjs'), installed(), 'eval', ...flags];
  const measurement = measureNode(args, folder, { env, statuses: [0, SOME_FAILED] });
  const results = readFileSync(join(folder, 'promptfoo.jsonl'), 'utf8').trim().split('\n');
  const graded = results.filter((line) => JSON.parse(line).gradingResult?.componentResults?.length === 3).length;
  if (graded !== rows) throw new Error(`promptfoo graded ${graded} of ${rows} rows.`);
  return measurement;
}
