import type { StepKind, Usage } from '../runs/run.js';
import { latencyOf } from './latency.js';
import { MetricTally } from './metric-tally.js';
import type { RunResult, StepResult } from './run-result.js';
import type { StepSummary } from './summary.js';
import { addUsage, clusterOf } from './totals-tally.js';

/** Some apps put an id in every span name. */
const MOST_NAMES = 200;
export const OTHER_STEPS = '(other steps)';

interface Tally {
  name: string;
  kind: StepKind;
  depth: number;
  count: number;
  errors: number;
  failuresCaused: number;
  /** The sum of its first place in each run, and the number of those runs. */
  places: number;
  runs: number;
  selfMs: number;
  durationsMs: number[];
  metrics: MetricTally;
  usage: Usage;
}

/** Adds up steps by name. */
export class StepTally {
  readonly #tallies = new Map<string, Tally>();

  add(result: RunResult): void {
    const depths = new Map<string | undefined, number>();
    const placed = new Set<Tally>();
    for (const step of result.steps) {
      const depth = (depths.get(step.parentSpanId) ?? -1) + 1;
      depths.set(step.spanId, depth);
      const tally = this.#tallyOf(step);
      if (!placed.has(tally)) {
        tally.places += placed.size;
        tally.runs++;
        placed.add(tally);
      }
      tally.depth = Math.min(tally.depth, depth);
      tally.count++;
      if (step.error !== undefined) tally.errors++;
      if (step.spanId === result.rootCause?.spanId) tally.failuresCaused++;
      if (!step.cached) {
        tally.durationsMs.push(step.durationMs);
        tally.selfMs += step.selfMs;
      }
      tally.metrics.add(step.scores, clusterOf(result));
      addUsage(tally.usage, step.usage);
    }
  }

  summaries(): StepSummary[] {
    return [...this.#tallies.values()]
      .sort((a, b) => a.places / a.runs - b.places / b.runs)
      .map(({ name, kind, depth, count, errors, failuresCaused, metrics, durationsMs, selfMs, usage }) => ({
        name,
        kind,
        depth,
        count,
        errors,
        failuresCaused,
        metrics: metrics.summaries(),
        latency: latencyOf(durationsMs),
        meanSelfMs: durationsMs.length > 0 ? selfMs / durationsMs.length : null,
        usage: { ...usage },
      }));
  }

  #tallyOf(step: StepResult): Tally {
    const name = this.#tallies.has(step.name) || this.#tallies.size < MOST_NAMES ? step.name : OTHER_STEPS;
    let tally = this.#tallies.get(name);
    if (!tally) {
      tally = {
        name,
        kind: step.kind,
        depth: Infinity,
        count: 0,
        errors: 0,
        failuresCaused: 0,
        places: 0,
        runs: 0,
        selfMs: 0,
        durationsMs: [],
        metrics: new MetricTally(),
        usage: { inputTokens: 0, outputTokens: 0 },
      };
      this.#tallies.set(name, tally);
    }
    return tally;
  }
}
