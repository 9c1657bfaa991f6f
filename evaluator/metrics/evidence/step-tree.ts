import type { Step } from '../../runs/run.js';
import { isAsideByName } from './step-names.js';

/** Some SDKs stamp a span's start in whole milliseconds, so steps in a row can seem to overlap by this much. */
const CLOCK_GRAIN_NS = 1_000_000n;

/** The steps of a run as a tree, and the order in which they handed on their results. */
export class StepTree {
  /** Children before their parent, siblings in the order in which they ran. */
  readonly finished: Step[] = [];
  readonly #byId: Map<string, Step>;
  readonly #children = new Map<Step | undefined, Step[]>();
  /** A step's descendants are `finished[first]` up to the step itself, at `finished[last]`. */
  readonly #range = new Map<Step, { first: number; last: number }>();

  constructor(steps: Step[]) {
    this.#byId = new Map(steps.map((step) => [step.spanId, step]));
    for (const step of steps) {
      const parent = this.parentOf(step);
      const siblings = this.#children.get(parent);
      if (siblings) siblings.push(step);
      else this.#children.set(parent, [step]);
    }
    for (const siblings of this.#children.values()) siblings.sort(byTurn);
    this.#walk();
  }

  #walk(): void {
    const pending = this.childrenOf(undefined).toReversed();
    for (let step = pending.at(-1); step; step = pending.at(-1)) {
      const range = this.#range.get(step);
      if (range) {
        range.last = this.finished.push(step) - 1;
        pending.pop();
      } else {
        this.#range.set(step, { first: this.finished.length, last: -1 });
        for (const child of this.childrenOf(step).toReversed()) pending.push(child);
      }
    }
  }

  byId(spanId: string | undefined): Step | undefined {
    return spanId === undefined ? undefined : this.#byId.get(spanId);
  }

  parentOf(step: Step): Step | undefined {
    return this.byId(step.parentSpanId);
  }

  childrenOf(step: Step | undefined): Step[] {
    return this.#children.get(step) ?? [];
  }

  position(step: Step): number {
    return this.#range.get(step)?.last ?? -1;
  }

  descendantsOf(step: Step): Step[] {
    const range = this.#range.get(step);
    return range ? this.finished.slice(range.first, range.last) : [];
  }

  encloses(outer: Step, inner: Step): boolean {
    const range = this.#range.get(outer);
    const position = this.position(inner);
    return range !== undefined && range.first <= position && position < range.last;
  }

  /** Whether the result of one step was there in time for another to use it. */
  couldFeed(earlier: Step, later: Step): boolean {
    if (this.encloses(later, earlier)) return true;
    return this.position(earlier) < this.position(later) && earlier.endNs <= later.startNs + CLOCK_GRAIN_NS;
  }
}

/** Where the clock cannot part two steps, evidence is taken to flow from search to model, and from more to fewer. */
function byTurn(a: Step, b: Step): number {
  if (a.startNs !== b.startNs) return a.startNs < b.startNs ? -1 : 1;
  return (
    Number(tookTime(a)) - Number(tookTime(b)) ||
    phaseOf(a) - phaseOf(b) ||
    (b.documents?.length ?? 0) - (a.documents?.length ?? 0) ||
    (b.inputDocuments?.length ?? 0) - (a.inputDocuments?.length ?? 0)
  );
}

function tookTime(step: Step): boolean {
  return step.endNs - step.startNs > CLOCK_GRAIN_NS;
}

function phaseOf(step: Step): number {
  if (step.kind === 'rerank') return 2;
  if (step.kind === 'retrieval' || step.kind === 'tool') return step.inputDocuments ? 2 : 1;
  if (step.documents) return 2;
  return isAsideByName(step) ? 0 : 3;
}
