import { labelsConflict, mergeLabels } from '../steps/labels.js';
import { nameSaysPrepares } from '../steps/names.js';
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
  if (last.failed) return repeats ? isSameQuestion && isRetry(next) : isLinked;
  const asksAnew = next.question !== undefined && opening.question !== undefined && !isLinked;
  if (!last.concluded) return !asksAnew || !mayOpenTurn(next, repeats);
  if (repeats) return step.kind === 'llm' && isLinked && isNextPrompt(next, opening, last);
  if (isWhole(next) && isWhole(last)) return false;
  if (last.said === undefined || nameSaysPrepares(previous.name)) return true;
  const recurs = turn.slice(-LOOK_BACK).some(({ first }) => first.step.name === step.name);
  return !asksAnew && !(recurs && !isSameQuestion && quotesTurn(next, opening, last));
}

/** A call that failed may be tried again, but an app that is asked again starts a new turn. */
function isRetry(next: Piece): boolean {
  const { kind } = next.first.step;
  return isSingleStep(next) && kind !== 'chain' && kind !== 'agent';
}

/** While a turn is under way, one more search or a step with another name is part of it, whatever it is asked. */
function mayOpenTurn(next: Piece, repeats: boolean): boolean {
  const { kind } = next.first.step;
  return repeats ? kind !== 'retrieval' || !isSingleStep(next) : kind === 'agent';
}

/** A prompt that holds both the question and the answer has them as its history. */
function quotesTurn({ first }: Piece, opening: Piece, last: Piece): boolean {
  return quotes(first.step.input, opening.question) && quotes(first.step.input, last.said);
}

/** Calls of one model all have one name: a new prompt for the same question goes on, and the same prompt starts over. */
function isNextPrompt(next: Piece, opening: Piece, last: Piece): boolean {
  if (next.recalled !== undefined || !isSingleStep(next) || !isSingleStep(opening)) return false;
  if (next.instructions !== opening.instructions) return true;
  if (next.instructions !== undefined || next.first.asked === opening.first.asked) return false;
  return next.question === opening.question && !quotesTurn(next, opening, last);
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
