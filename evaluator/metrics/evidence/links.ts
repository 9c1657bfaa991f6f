import { drawsOn, WHOLLY } from './draws-on.js';
import type { Stage } from './flow.js';
import { keysOf, LOOK_BACK, type Passage } from './passages.js';
import { narrowsByName, searchesByName } from './step-names.js';
import type { StepTree } from './step-tree.js';

export interface Link {
  stage: Stage;
  /** The two stages share a document. Otherwise the link rests on their order alone. */
  shown: boolean;
}

const MOSTLY = 0.7;

/** Works out which stage fed which, from the documents that they share and the order in which they ran. */
export class Links {
  readonly #tree: StepTree;
  readonly #lastHolder = new Map<string, Stage>();
  readonly #recent: Stage[] = [];

  constructor(tree: StepTree) {
    this.#tree = tree;
  }

  add(stage: Stage, rewritten: boolean): void {
    // A reranker follows the searches even where skewed clocks or a stream make their spans overlap.
    const followsSearch = stage.step.kind === 'rerank' || stage.input !== undefined;
    const before = (other: Stage): boolean =>
      this.#tree.couldFeed(other.step, stage.step) ||
      (followsSearch && other.step.kind === 'retrieval' && !other.input);
    const open = this.#recent.filter((other) => before(other) && !other.consumers.some((link) => before(link.stage)));
    const holders = (stage.input ?? stage.output ?? []).map((passage) => this.#holderOf(passage, before));
    // A silent step in between may have lost a document before it came here.
    const direct = (holder: Stage): boolean =>
      !holder.consumers.some((link) => !link.stage.output && before(link.stage));
    const shown = new Set(holders.filter((holder) => holder !== undefined).filter(direct));
    const inside = open.filter((other) => this.#tree.encloses(stage.step, other.step));

    if (inside.length > 0 && !stage.input) this.#link(stage, inside, new Set(inside));
    else if (rewritten || stage.input || takesDocuments(stage, open, holders)) {
      this.#link(stage, [...new Set([...open, ...shown])], shown);
    }

    for (const passage of stage.output ?? []) for (const key of keysOf(passage)) this.#lastHolder.set(key, stage);
    if (this.#recent.push(stage) > LOOK_BACK) this.#recent.shift();
  }

  /** Where branches run side by side, a stage's output went to the branch that shows it, not to all of them. */
  settle(stages: Stage[]): void {
    for (const stage of stages) {
      if (!stage.consumers.some((link) => link.shown)) continue;
      for (const { stage: consumer, shown } of stage.consumers) {
        if (!shown && consumer.feeders.some((link) => link.shown)) {
          consumer.feeders = consumer.feeders.filter((link) => link.stage !== stage);
        }
      }
      stage.consumers = stage.consumers.filter((link) => link.stage.feeders.some((back) => back.stage === stage));
    }
  }

  #holderOf(passage: Passage, before: (other: Stage) => boolean): Stage | undefined {
    return keysOf(passage)
      .map((key) => this.#lastHolder.get(key))
      .find((holder) => holder && before(holder));
  }

  #link(stage: Stage, feeders: Stage[], shown: Set<Stage>): void {
    for (const feeder of feeders) {
      stage.feeders.push({ stage: feeder, shown: shown.has(feeder) });
      feeder.consumers.push({ stage, shown: shown.has(feeder) });
    }
  }
}

/** Tells a step that narrows earlier results from one more search, where neither recorded its input. */
function takesDocuments({ step, output = [] }: Stage, open: Stage[], holders: (Stage | undefined)[]): boolean {
  if (open.length === 0 && !holders.some(Boolean)) return false;
  if (step.kind === 'rerank') return true;
  const fetches = step.kind === 'retrieval' || step.kind === 'tool';
  if (fetches && [...open, ...holders].some((other) => other?.step.name === step.name)) return false;
  const narrows = !fetches || narrowsByName(step);
  if (!narrows && (step.kind === 'tool' || searchesByName(step))) return false;
  if (output.length === 0) return narrows;

  const offered = open.flatMap((other) => other.output ?? []);
  const wasOffered = ({ id, text }: Passage, index: number): boolean =>
    holders[index] !== undefined || (id === undefined && drawsOn(text, offered) >= (narrows ? MOSTLY : WHOLLY));
  return narrows ? output.some(wasOffered) : output.every(wasOffered);
}
