import type { Span } from '../../spans/span.js';
import type { Value } from '../content/values.js';
import type { Message, Step } from '../run.js';
import type { Labels } from './labels.js';

/** A step while its run is worked out: its place in the tree, and what its content means. */
export interface StepNode {
  step: Step;
  span: Span;
  parent?: StepNode;
  /** In the order in which they ran. */
  children: StepNode[];
  /** The outermost span above it that was exported, which need not be a step. */
  outermost: Span;
  labels?: Labels;
  /** Its input as a structure. */
  given?: Value;
  /** The question, as far as this step's input shows it. */
  asked?: string;
  /** The messages in its input, whatever its kind. */
  conversation?: Message[];
  /** Its input was cut short, so the last message may be missing. */
  inputCut?: boolean;
  /** Its result where that is a text, and not documents, a tool call or some structure. */
  said?: string;
  /** It works beside the chatbot, and never writes the answer. */
  sideline?: 'embedding' | 'check';
  toolCallId?: string;
  runInput?: Value;
  runOutput?: Value;
}

/** Each node before its children. */
export function topDown(roots: StepNode[]): StepNode[] {
  const nodes: StepNode[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (let at = node.children.length - 1; at >= 0; at--) pending.push(node.children[at] as StepNode);
  }
  return nodes;
}

/** From the end backwards: each node before its children, and the last of those first. */
export function backwards(roots: StepNode[], enters: (node: StepNode) => boolean = () => true): StepNode[] {
  const nodes: StepNode[] = [];
  const pending = [...roots];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    if (enters(node)) for (const child of node.children) pending.push(child);
  }
  return nodes;
}

/** Each node after its children, in the order in which they handed on their results. */
export function bottomUp(roots: StepNode[]): StepNode[] {
  return backwards(roots).reverse();
}
