import { labelsConflict } from '../steps/labels.js';
import type { StepNode } from '../steps/step-node.js';
import { followsOn, type Piece, pieceOf, quotes } from './pieces.js';

/** A trace is one turn, unless its steps plainly start over with another question. Returns each turn's outermost steps. */
export function splitTrace(roots: StepNode[]): StepNode[][] {
  let level = roots;
  while (level.length === 1 && isBareWrapper(level[0] as StepNode)) level = (level[0] as StepNode).children;
  if (level.length < 2 || !mayRepeat(level)) return [roots];

  const turns: Piece[][] = [];
  for (const piece of level.map((node) => pieceOf([node]))) {
    const turn = turns.at(-1);
    if (turn && !startsOver(piece, turn)) turn.push(piece);
    else turns.push([piece]);
  }
  if (turns.length === 1 || !endAlike(turns)) return [roots];
  for (const node of level) node.parent = undefined;
  return turns.map((turn) => turn.map(({ first }) => first));
}

/** A span around a whole conversation or script, with nothing of its own to say. */
function isBareWrapper({ step, children, runInput, runOutput }: StepNode): boolean {
  if (step.input !== null || step.output !== null || runInput !== undefined || runOutput !== undefined) return false;
  return (
    step.kind === 'chain' ||
    (step.kind === 'agent' && children.every(({ step }) => step.kind === 'agent' || step.kind === 'chain'))
  );
}

function mayRepeat(level: StepNode[]): boolean {
  const [first] = level;
  return level.some(
    (node) => node !== first && (node.step.name === first?.step.name || labelsConflict(node.labels, first?.labels)),
  );
}

function startsOver(next: Piece, turn: Piece[]): boolean {
  const [opening, last] = [turn[0] as Piece, turn.at(-1) as Piece];
  if (labelsConflict(next.labels, opening.labels)) return true;
  const { step, span } = next.first;
  if (step.name !== opening.first.step.name || !(last.concluded || last.failed)) return false;
  if (next.question === undefined || opening.question === undefined) return false;
  if (step.kind === 'llm') return followsOn(next, last);
  // The same question again is a retry, unless nothing holds the two attempts together.
  if (next.question === opening.question) return span.parentSpanId === undefined && !last.failed && turn.length > 1;
  return followsOn(next, last) || !(quotes(last.first.step.output, next.question) || quotes(next.question, last.said));
}

/** Several calls of one helper that something else then combines are no turns. */
function endAlike(turns: Piece[][]): boolean {
  if (labelsConflict(turns[0]?.[0]?.labels, turns[1]?.[0]?.labels)) return true;
  const endings = turns.flatMap((turn) => (turn.at(-1)?.failed ? [] : [turn.at(-1)?.first.step.name]));
  return new Set(endings).size <= 1;
}
