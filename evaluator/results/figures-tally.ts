import { BreakdownTally } from './breakdown-tally.js';
import { Counter } from './counter.js';
import { latencyHistogram } from './latency.js';
import type { RunResult, RunStatus } from './run-result.js';
import { StepTally } from './step-tally.js';
import type { CauseSummary, Figures } from './summary.js';
import { TotalsTally } from './totals-tally.js';

const EXAMPLES_OF_A_CAUSE = 3;
const MOST_CAUSES = 500;

/** Adds up results one at a time, without keeping them. */
export class FiguresTally {
  readonly #totals = new TotalsTally();
  readonly #steps = new StepTally();
  readonly #breakdowns = new BreakdownTally();
  readonly #causes = new Map<string, CauseSummary>();
  readonly #notes = new Map<RunStatus, Counter>();

  add(result: RunResult): void {
    this.#totals.add(result);
    this.#steps.add(result);
    this.#breakdowns.add(result);
    this.#addCause(result);
    if (result.note === undefined) return;
    const notes = this.#notes.get(result.status) ?? new Counter();
    notes.add(result.note);
    this.#notes.set(result.status, notes);
  }

  figures(): Figures {
    return {
      ...this.#totals.totals(),
      latencyHistogram: latencyHistogram(this.#totals.durationsMs),
      steps: this.#steps.summaries(),
      causes: [...this.#causes.values()].sort((a, b) => b.runs - a.runs),
      notes: [...this.#notes]
        .flatMap(([status, notes]) => notes.counts().map(([note, runs]) => ({ note, status, runs })))
        .sort((a, b) => b.runs - a.runs),
      breakdowns: this.#breakdowns.breakdowns(),
    };
  }

  #addCause({ rootCause, runId, question }: RunResult): void {
    if (!rootCause) return;
    const { step, kind, fault, explanation } = rootCause;
    const id = `${fault} ${step}`;
    if (!this.#causes.has(id) && this.#causes.size < MOST_CAUSES) {
      this.#causes.set(id, { step, kind, fault, runs: 0, examples: [] });
    }
    const cause = this.#causes.get(id);
    if (!cause) return;
    cause.runs++;
    if (cause.examples.length < EXAMPLES_OF_A_CAUSE) cause.examples.push({ runId, question, explanation });
  }
}
