import type { Clue } from './clues.js';
import type { FactState } from './evidence.js';
import type { Flow, Stage } from './flow.js';
import type { Passage } from './passages.js';

/** Undefined where the trace cannot tell. */
type Holding = boolean | undefined;

function holds(clue: Clue, passages: Passage[] | undefined, truncated = false): Holding {
  if (!passages) return undefined;
  if (passages.some((passage) => clue.holders.has(passage))) return true;
  const unreadable = (passage: Passage): boolean =>
    clue.kind === 'document' ? passage.name === undefined : !passage.text;
  return truncated || passages.some(unreadable) ? undefined : false;
}

export function passesOn(stage: Stage, clue: Clue): Holding {
  return holds(clue, stage.output, stage.step.truncated);
}

export function receives(stage: Stage, clue: Clue): Holding {
  const recorded = holds(clue, stage.input, stage.step.truncated);
  if (recorded !== undefined) return recorded;
  const offered = stage.feeders.map((link) => passesOn(link.stage, clue));
  if (offered.includes(true)) return true;
  return offered.includes(undefined) || (stage.input && offered.length === 0) ? undefined : false;
}

/** Where the writer's own input does not tell, the output of the last steps before it does. */
export function reachesWriter(flow: Flow, clue: Clue): Holding {
  const recorded = flow.contextRecorded ? holds(clue, flow.context, flow.writer?.truncated) : undefined;
  if (recorded !== undefined) return recorded;
  const offered = flow.stages.filter((stage) => stage.consumers.length === 0).map((stage) => passesOn(stage, clue));
  if (offered.includes(true)) return true;
  return offered.length === 0 || offered.includes(undefined) ? undefined : false;
}

export function stateAt(stage: Stage, clue: Clue): FactState {
  return stateOf(receives(stage, clue), passesOn(stage, clue));
}

export function stateAtWriter(flow: Flow, clue: Clue): FactState {
  const reached = reachesWriter(flow, clue);
  if (reached === undefined) return 'unknown';
  return stateOf(reached, clue.inAnswer || clue.inDraft === true);
}

function stateOf(received: Holding, passed: Holding): FactState {
  if (passed === undefined) return 'unknown';
  if (passed) return received ? 'kept' : 'found';
  if (received === undefined) return 'unknown';
  return received ? 'lost' : 'absent';
}

/** What people call the documents or tools that held a clue. */
export function sourcesOf(flow: Flow, clue: Clue): string[] {
  const names = [...clue.holders].reverse().flatMap((passage) => passage.name ?? []);
  const tools = flow.stages.filter(
    ({ step, output }) => step.kind === 'tool' && output?.some((passage) => !passage.name && clue.holders.has(passage)),
  );
  return [...new Set([...names, ...tools.map(({ step }) => step.toolName ?? step.name)])];
}
