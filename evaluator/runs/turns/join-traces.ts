import { labelsConflict, mergeLabels } from '../steps/labels.js';
import type { StepNode } from '../steps/step-node.js';
import { followsOn, type Piece, pieceOf, quotes } from './pieces.js';

const LONGEST_PAUSE_NS = 30n * 60n * 1_000_000_000n;
const LOOK_BACK = 20;

/** Joins the traces of a session that serve one question, as when each step is a trace of its own. */
export function joinTraces(groups: StepNode[][]): StepNode[][] {
  if (groups.length < 2) return groups;
  const turns: Piece[][] = [];
  for (const piece of groups.map(pieceOf)) {
    const turn = turns.at(-1);
    if (turn?.[0] && carriesOn(piece, turn)) {
      turn.push(piece);
      turn[0].labels = mergeLabels(turn[0].labels, piece.labels);
      turn[0].question ??= piece.question;
    } else turns.push([piece]);
  }
  return turns.map((turn) => turn.flatMap(({ roots }) => roots));
}

function carriesOn(next: Piece, turn: Piece[]): boolean {
  const [opening, last] = [turn[0] as Piece, turn.at(-1) as Piece];
  const { step } = next.first;
  const previous = (last.roots.at(-1) as StepNode).step;
  if (step.traceId === previous.traceId || step.startNs - previous.endNs > LONGEST_PAUSE_NS) return false;
  if (labelsConflict(next.labels, opening.labels) || followsOn(next, last)) return false;

  const isSameQuestion = next.question !== undefined && next.question === opening.question;
  const isLinked = isSameQuestion || quotes(step.input, opening.question) || takesOutput(next, turn.slice(-LOOK_BACK));
  // A trace with a root span of its own is a request of its own, unless its content shows otherwise.
  if (next.first.span.parentSpanId !== undefined && (!isLinked || last.failed)) return false;
  const repeats = step.name === opening.first.step.name;
  if (last.failed)
    return repeats ? isSameQuestion && isSingleStep(next) && step.kind !== 'chain' && step.kind !== 'agent' : isLinked;
  if (!last.concluded) {
    const asksAnew = next.question !== undefined && opening.question !== undefined && !isLinked;
    return !asksAnew || !(repeats ? step.kind !== 'retrieval' || !isSingleStep(next) : step.kind === 'agent');
  }
  if (repeats) return step.kind === 'llm' && isNextPrompt(next, turn, isLinked);
  if (isWhole(next) && isWhole(last)) return false;
  if (next.question === undefined || opening.question === undefined || previous.output === null) return true;
  // A step that is named again belongs to a new turn, though it may be sent the old one as its history.
  const recurs =
    turn.slice(-LOOK_BACK).some(({ first }) => first.step.name === step.name) &&
    !isSameQuestion &&
    quotes(step.input, last.said) &&
    quotes(step.input, opening.question);
  return isLinked && !recurs;
}

/** Calls of one model all have one name: a new prompt for the same question goes on, and the same prompt starts over. */
function isNextPrompt(next: Piece, turn: Piece[], isLinked: boolean): boolean {
  const [opening, last] = [turn[0] as Piece, turn.at(-1) as Piece];
  const { input } = next.first.step;
  if (!isLinked || next.recalled !== undefined || !isSingleStep(next) || !isSingleStep(opening)) return false;
  if (next.instructions !== opening.instructions) return true;
  if (next.instructions !== undefined || next.first.asked === opening.first.asked) return false;
  return !(quotes(input, opening.question) && quotes(input, last.said)) && next.question === opening.question;
}

function takesOutput({ first, question }: Piece, turn: Piece[]): boolean {
  return turn.some(({ roots }) => {
    const { output, documents = [] } = (roots.at(-1) as StepNode).step;
    if (quotes(first.step.input, output) || (first.step.kind === 'retrieval' && quotes(output, question))) return true;
    return documents.slice(0, LOOK_BACK).some(({ text }) => quotes(first.step.input, text));
  });
}

function isSingleStep({ roots, first }: Piece): boolean {
  return roots.length === 1 && first.children.length === 0;
}

/** An agent's whole invocation, or a whole request to the app. */
function isWhole({ roots, first }: Piece): boolean {
  return roots.length > 1 || (first.step.kind === 'agent' && first.children.length > 0);
}
