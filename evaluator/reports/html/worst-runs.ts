import type { RunResult } from '../../results/run-result.js';
import { type Ranked, standingOf, worstFirst } from './severity.js';
import { runJson } from './shorten.js';

const WORST = { runs: 1000, bytes: 6_000_000, bytesEach: 300_000 };
const OF_CAUSES = { runs: 30, bytesEach: 50_000 };

interface Kept extends Ranked {
  json: string;
}

/**
 * The runs that a report shows: the worst ones that fit, and the worst of each cause, so that a rare cause has its
 * example. The choice is the same in whatever order the runs come. Most runs cost two comparisons.
 */
export class WorstRuns {
  /** Worst first. */
  readonly #worst: (Kept & { bytes: number })[] = [];
  #bytes = 0;
  /** The worst run that did not fit. No better one can get in any more. */
  #cutOff: Ranked | undefined;
  /** Worst first. */
  #ofCauses: (Kept & { cause: string })[] = [];

  add(result: RunResult): void {
    const rank = { runId: result.runId, standing: standingOf(result) };
    if (!this.#cutOff || worstFirst(rank, this.#cutOff) < 0) this.#keep(rank, runJson(result, WORST.bytesEach));
    if (result.rootCause) this.#keepOfCause(rank, `${result.rootCause.fault} ${result.rootCause.step}`, result);
  }

  /** Each run as embeddable JSON. */
  jsons(): string[] {
    const ids = new Set(this.#worst.map(({ runId }) => runId));
    return [...this.#worst, ...this.#ofCauses.filter(({ runId }) => !ids.has(runId))].map(({ json }) => json);
  }

  #keep(rank: Ranked, json: string): void {
    const bytes = Buffer.byteLength(json);
    const at = this.#worst.findLastIndex((kept) => worstFirst(kept, rank) <= 0) + 1;
    this.#worst.splice(at, 0, { ...rank, json, bytes });
    this.#bytes += bytes;
    while (this.#worst.length > WORST.runs || this.#bytes > WORST.bytes) {
      const dropped = this.#worst.pop();
      this.#bytes -= dropped?.bytes ?? 0;
      this.#cutOff = dropped;
    }
  }

  #keepOfCause(rank: Ranked, cause: string, result: RunResult): void {
    const rival = this.#ofCauses.find((kept) => kept.cause === cause) ?? this.#ofCauses[OF_CAUSES.runs - 1];
    if (rival && worstFirst(rival, rank) <= 0) return;
    const kept = { ...rank, cause, json: runJson(result, OF_CAUSES.bytesEach) };
    this.#ofCauses = [...this.#ofCauses.filter((other) => other !== rival), kept].sort(worstFirst);
  }
}
