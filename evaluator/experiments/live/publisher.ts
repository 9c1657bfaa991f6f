import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { EVALUATIONS_FILE } from '../../reports/write-back/evaluations-report.js';
import { RESULTS_FILE } from '../../results/read-experiment.js';
import type { Summary } from '../../results/summary.js';
import type { Scorer } from '../score/scorer.js';
import type { Ledger } from './ledger.js';
import type { LiveSettings } from './live-settings.js';
import { writeReports } from './write-reports.js';

const LEAST_PAUSE_MS = 1000;
/** Rewriting takes longer as the experiment grows, and is kept to a tenth of the time. */
const PAUSE_PER_MS = 9;

/** Keeps the experiment's folder up to date: new runs are appended at once, and now and then all is written anew. */
export class Publisher {
  readonly #ledger: Ledger;
  readonly #scorer: Scorer;
  readonly #settings: LiveSettings;
  #isBehind = true;
  #rewriteAt = 0;
  #rewriting: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;

  constructor(ledger: Ledger, scorer: Scorer, settings: LiveSettings) {
    this.#ledger = ledger;
    this.#scorer = scorer;
    this.#settings = settings;
  }

  /** Does not wait for a rewrite, so that reading, scoring and exports go on. Throws if the last one failed. */
  update(): void {
    if (this.#failure) throw this.#failure.error;
    if (this.#rewriting) return;
    const { journal, news } = this.#ledger;
    this.#isBehind ||= news.hasRemoved || news.added.length > 0;
    if (this.#isBehind && performance.now() >= this.#rewriteAt) this.#rewriting = this.#rewriteAside();
    // A run that is replaced must never stand twice, so from then on the new ones wait for the rewrite.
    else if (!news.hasRemoved) {
      for (const { result, carriers } of news.added.splice(0)) {
        appendFileSync(join(this.#settings.folder, RESULTS_FILE), journal.read(result));
        appendFileSync(join(this.#settings.folder, EVALUATIONS_FILE), journal.read(carriers));
      }
    }
  }

  /** Waits for a rewrite that is under way. */
  async settle(): Promise<void> {
    await this.#rewriting;
  }

  async rewrite(incomplete: string[] = []): Promise<Summary> {
    await this.settle();
    return this.#write(incomplete);
  }

  async #rewriteAside(): Promise<void> {
    await this.#write([]).catch((error: unknown) => {
      this.#failure = { error };
    });
    this.#rewriting = undefined;
  }

  async #write(incomplete: string[]): Promise<Summary> {
    const ledger = this.#ledger;
    const start = performance.now();
    ledger.news = { added: [], hasRemoved: false };
    this.#isBehind = false;
    const contents = { sessions: [...ledger.sessions.values()], traces: [...ledger.traces.values()], incomplete };
    const { folder } = this.#settings;
    const summary = await writeReports({ ...contents, folder }, ledger, this.#scorer, this.#settings);
    const end = performance.now();
    this.#rewriteAt = end + Math.max(LEAST_PAUSE_MS, (end - start) * PAUSE_PER_MS);
    return summary;
  }
}
