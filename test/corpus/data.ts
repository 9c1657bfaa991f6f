import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { otelEval, scratchFolder } from '../support/command.js';

const folder = process.env.OTEL_EVAL_DATA;
if (!folder || !existsSync(folder))
  throw new Error('Set OTEL_EVAL_DATA to the folder that holds traces/ and recorder/.');

export const dataPath = (...path: string[]) => resolve(folder, ...path);

/** Scores a file with the built command. */
export async function scoreFile(file: string, ...flags: string[]) {
  const cwd = scratchFolder();
  return { ...(await otelEval(['score', file, '--out', 'out', ...flags], { cwd })), out: join(cwd, 'out') };
}
