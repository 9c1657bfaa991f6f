import { lastAsked } from '../content/requests.js';
import { type Labels, mergeLabels } from '../steps/labels.js';
import { backwards, type StepNode, topDown } from '../steps/step-node.js';
import { findQuestion } from './question.js';

/** Steps that are known to belong together, with what it takes to tell whether the next ones do too. */
export interface Piece {
  roots: StepNode[];
  first: StepNode;
  question?: string;
  /** What the assistant said last before the question, where the piece was sent the conversation so far. */
  recalled?: string;
  /** Its first step's standing instructions. */
  instructions?: string;
  /** The last text that it produced. */
  said?: string;
  /** It ended as a turn does: not with documents, a tool or a call for one. */
  concluded: boolean;
  failed: boolean;
  labels?: Labels;
}

export function pieceOf(roots: StepNode[]): Piece {
  const nodes = topDown(roots);
  const first = roots[0] as StepNode;
  const last = roots.at(-1) as StepNode;
  const question = findQuestion(nodes);
  const conversation = question?.node.conversation ?? [];
  const before = conversation[lastAsked(conversation) - 1];
  const end = backwards([last]).find(({ step, children }) => step.output !== null || children.length === 0) ?? last;
  const { kind, toolCalls, documents } = end.step;
  const writes = kind === 'llm' || kind === 'agent' || kind === 'chain';
  return {
    roots,
    first,
    question: question?.text,
    recalled: before?.role === 'assistant' && !before.toolCalls ? before.text : undefined,
    instructions: first.conversation?.[0]?.role === 'system' ? first.conversation[0].text : undefined,
    said: end.said,
    concluded:
      last.step.kind === 'agent' || (writes && !end.sideline && !toolCalls && (!documents || end.said !== undefined)),
    failed: last.step.error !== undefined,
    labels: nodes.reduce<Labels | undefined>((labels, node) => mergeLabels(labels, node.labels), undefined),
  };
}

/** Whether a piece was sent an earlier answer as part of the conversation, and then a new question. */
export function followsOn(next: Piece, earlier: Piece): boolean {
  return next.recalled !== undefined && next.recalled.trim() === earlier.said?.trim();
}

const LEAST_QUOTED_LENGTH = 10;
const MOST_QUOTED_LENGTH = 200;

/** A short text occurs in another by chance, so it must be the whole of it. */
export function quotes(text: string | null | undefined, part: string | null | undefined): boolean {
  const sought = part?.trim();
  if (!text || !sought) return false;
  return sought.length < LEAST_QUOTED_LENGTH
    ? text.trim() === sought
    : text.includes(sought.slice(0, MOST_QUOTED_LENGTH));
}
