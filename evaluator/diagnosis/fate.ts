import type { Clue } from '../metrics/evidence/clues.js';
import type { Flow, Stage } from '../metrics/evidence/flow.js';
import { passesOn, reachesWriter, receives } from '../metrics/evidence/trail.js';
import type { Run, Step } from '../runs/run.js';
import { changeOnTheWay } from './changed-fact.js';
import { seemsEmpty, sourceStages } from './sources.js';
import { turnedDownBy } from './turned-down.js';
import { UNDIAGNOSED, whyNoEvidence, whyUnreadable } from './undiagnosed.js';

/** Where the trail of one missing fact ends. */
export type Fate =
  | { is: 'ignored'; step: Step }
  | { is: 'dropped'; step: Step }
  /** The step reworded it `into` something that says otherwise. */
  | { is: 'changed'; step: Step; into: string }
  /** `from` passed it on, yet `to` was not handed it: the code between the two lost it. */
  | { is: 'left-out'; step: Step; from: Step; to: Step }
  /** A model was asked about its document alone, and replied without it. */
  | { is: 'turned-down'; step: Step }
  /** A second attempt took the place of one that had it. */
  | { is: 'replaced'; step: Step }
  /** The model wrote it, and a later step took it out of the answer. */
  | { is: 'edited-out'; step: Step }
  | { is: 'not-retrieved'; sources: Stage[] }
  | { is: 'unknown'; why: string };

/** The fate of a fact that some step had found. */
export type Loss = Extract<Fate, { step: Step }>;

export function fateOf(clue: Clue, flow: Flow, run: Run): Fate {
  if (flow.editor && clue.inDraft && !clue.inAnswer) return { is: 'edited-out', step: flow.editor };
  const change = changeOnTheWay(clue, flow, run);
  if (change) return { is: 'changed', ...change };
  if (reachesWriter(flow, clue)) {
    return flow.writer ? { is: 'ignored', step: flow.writer } : { is: 'unknown', why: UNDIAGNOSED.noWriter };
  }
  const holder = flow.stages.findLast((stage) => passesOn(stage, clue) || receives(stage, clue));
  return holder ? lostAfter(holder, clue, flow) : neverSeen(clue, flow, run);
}

/** `last` is the last stage that had the fact in hand. */
function lostAfter(last: Stage, clue: Clue, flow: Flow): Fate {
  if (passesOn(last, clue)) {
    const grader = turnedDownBy(clue, flow);
    return grader && flow.tree.couldFeed(last.step, grader)
      ? { is: 'turned-down', step: grader }
      : lostBetween(last, flow);
  }
  // A wrapper's input repeats that of the step inside it, which is the one that lost the fact.
  const inside = flow.stages.findLast(
    (stage) => flow.tree.encloses(last.step, stage.step) && (passesOn(stage, clue) || receives(stage, clue)),
  );
  const stage = inside && passesOn(inside, clue) === false ? innermost(inside, clue, flow) : last;
  if (isOneOfSeveral(stage.step, flow)) return { is: 'unknown', why: UNDIAGNOSED.whichCall };
  if (passesOn(stage, clue) === false) return { is: 'dropped', step: stage.step };
  const lackedNext =
    stage.consumers.length === 0
      ? reachesWriter(flow, clue) === false
      : stage.consumers.every((link) => receives(link.stage, clue) === false);
  return lackedNext ? { is: 'dropped', step: stage.step } : { is: 'unknown', why: whyUnreadable(stage) };
}

/** Calls side by side may have been given a document each, and only their prompts tell which. */
function isOneOfSeveral(call: Step, { tree, writer }: Flow): boolean {
  if (call.kind !== 'llm' || call.input !== null) return false;
  return tree
    .childrenOf(tree.parentOf(call))
    .some(
      (other) =>
        other !== call &&
        other !== writer &&
        other.name === call.name &&
        !tree.couldFeed(other, call) &&
        !tree.couldFeed(call, other),
    );
}

function innermost(outer: Stage, clue: Clue, flow: Flow): Stage {
  let found = outer;
  for (const stage of flow.stages.toReversed()) {
    if (!flow.tree.encloses(found.step, stage.step)) continue;
    if (passesOn(stage, clue)) break;
    if (receives(stage, clue)) found = stage;
  }
  return found;
}

function lostBetween(holder: Stage, flow: Flow): Fate {
  const { tree, stages, writer } = flow;
  const retry = stages.findLast(({ step }) => step.name === holder.step.name && tree.couldFeed(holder.step, step));
  if (retry?.step.kind === 'retrieval' && retry.step.input === holder.step.input) {
    return { is: 'replaced', step: retry.step };
  }
  const to = holder.consumers.at(-1)?.stage.step ?? writer;
  if (!to) return { is: 'unknown', why: UNDIAGNOSED.noWriter };
  // A function that wraps only the receiver is what prepared its input.
  const wrapper = tree.parentOf(to);
  const prepared = wrapper && !tree.encloses(wrapper, holder.step) && wrapper.kind === 'chain';
  return { is: 'left-out', step: prepared ? wrapper : to, from: holder.step, to };
}

function neverSeen(clue: Clue, flow: Flow, run: Run): Fate {
  const sources = sourceStages(flow).filter(({ input }) => !input);
  if (sources.length === 0) {
    return { is: 'unknown', why: flow.writer?.truncated ? UNDIAGNOSED.truncated : whyNoEvidence(flow) };
  }
  const hidden = sources.find(
    (source) =>
      passesOn(source, clue) === undefined && !shownByConsumer(source, clue, flow) && !seemsEmpty(source, flow, run),
  );
  return hidden ? { is: 'unknown', why: whyUnreadable(hidden) } : { is: 'not-retrieved', sources };
}

/** A step's output need not be captured where the input of the next one is. */
function shownByConsumer({ consumers }: Stage, clue: Clue, flow: Flow): boolean {
  if (consumers.length === 0) return flow.contextRecorded && reachesWriter(flow, clue) === false;
  return consumers.every(({ stage }) => receives(stage, clue) === false);
}
