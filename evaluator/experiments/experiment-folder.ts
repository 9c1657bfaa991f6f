import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { removeIfEmpty, unwritable } from '../reports/report-folder.js';
import { isExperiment, readSummary } from '../results/read-experiment.js';
import { checkUnlocked } from './folder-lock.js';

/** `run_YYYYmmdd_HHMMSS`, in local time. */
export function experimentName(now = new Date()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return `run_${local.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '_')}`;
}

/**
 * Does work in a new folder under `resultsDir`. The folder is made first, so that two scorings in the same second cannot
 * share it, and is removed again if the work left nothing in it.
 */
export async function inNewExperimentFolder<T>(resultsDir: string, work: (folder: string) => Promise<T>): Promise<T> {
  const parentIsNew = !existsSync(resultsDir);
  const folder = claimFolder(join(resultsDir, experimentName()));
  try {
    return await work(folder);
  } finally {
    if (removeIfEmpty(folder) && parentIsNew) removeIfEmpty(resultsDir);
  }
}

function claimFolder(wanted: string): string {
  for (let attempt = 1; ; attempt++) {
    const folder = attempt === 1 ? wanted : `${wanted}_${attempt}`;
    try {
      mkdirSync(dirname(folder), { recursive: true });
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if (!existsSync(folder)) throw unwritable(folder, error);
    }
  }
}

/** Scoring again replaces our own reports, but never live scoring's, a newer version's or another program's. */
export function checkReplaceable(folder: string, warn: (message: string) => void): void {
  checkUnlocked(folder, '--out');
  if (!isExperiment(folder)) return;
  readSummary(folder);
  warn(replacementWarning(folder));
}

export const replacementWarning = (folder: string): string =>
  `Replacing the reports in ${folder}. To keep earlier results, name a new folder with --out.`;
