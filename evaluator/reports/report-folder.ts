import { closeSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../errors/input-error.js';
import type { RunResult } from '../results/run-result.js';
import type { Summary } from '../results/summary.js';
import type { Report } from './report.js';

const FLUSH_CHARACTERS = 32 * 1024;

interface Draft {
  report: Report;
  path: string;
  file: number;
  pending: string;
  hasEntries: boolean;
}

/** Writes the reports as drafts and renames them at the end, so that a failed scoring leaves earlier results whole. */
export class ReportFolder {
  readonly #folder: string;
  readonly #created: boolean;
  #drafts: Draft[] = [];

  constructor(folder: string, reports: Report[]) {
    this.#folder = folder;
    this.#created = this.#writing(() => mkdirSync(folder, { recursive: true })) !== undefined;
    for (const report of reports) {
      const path = join(folder, `.${report.file}.draft`);
      const file = this.#writing(() => openSync(path, 'w'));
      this.#drafts.push({ report, path, file, pending: report.start?.() ?? '', hasEntries: false });
    }
  }

  /** `texts` is what `runTexts` made of these results. */
  add(results: RunResult[], texts: Record<string, string>): void {
    for (const draft of this.#drafts) {
      const { file, separator = '', see } = draft.report;
      if (see) for (const result of results) see(result);
      const text = texts[file];
      if (!text) continue;
      draft.pending += draft.hasEntries ? text : text.slice(separator.length);
      draft.hasEntries = true;
      if (draft.pending.length > FLUSH_CHARACTERS) this.#flush(draft);
    }
  }

  async finish(summary: Summary): Promise<void> {
    for (const draft of this.#drafts) {
      draft.pending += (await draft.report.finish?.(summary)) ?? '';
      this.#flush(draft);
    }
    for (const { path, report } of this.#close())
      this.#writing(() => renameSync(path, join(this.#folder, report.file)));
  }

  /** Removes what is unfinished. After `finish` there is nothing to remove. */
  discard(): void {
    for (const { path } of this.#close()) rmSync(path, { force: true });
    if (this.#created) removeIfEmpty(this.#folder);
  }

  #close(): Draft[] {
    const drafts = this.#drafts;
    this.#drafts = [];
    for (const { file } of drafts) closeSync(file);
    return drafts;
  }

  #flush(draft: Draft): void {
    this.#writing(() => writeFileSync(draft.file, draft.pending));
    draft.pending = '';
  }

  #writing<T>(write: () => T): T {
    try {
      return write();
    } catch (error) {
      throw unwritable(this.#folder, error);
    }
  }
}

export function unwritable(folder: string, error: unknown): InputError {
  return new InputError(`Could not write to ${folder}: ${messageOf(error)}. Name another folder with --out.`);
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}
