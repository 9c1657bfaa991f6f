import { addUsage } from '../content/usage.js';
import { inRunningOrder } from './running-order.js';
import { bottomUp, type StepNode } from './step-node.js';
import { assign } from './to-node.js';

/** Leaves one `llm` step for each call of a model, however many spans recorded it. */
export function settleModelCalls(roots: StepNode[]): StepNode[] {
  const callers = new Set<StepNode>();
  for (const node of bottomUp(roots)) {
    node.children = withoutTwins(node.children);
    if (node.sideline === 'embedding') absorbEmbeddings(node);
    const calling = node.children.filter((child) => callers.has(child));
    // An agent whose calls have no spans is all that is known of what the model was sent.
    if (node.step.kind === 'agent' && node.children.length === 0 && (node.conversation?.length ?? 0) > 1) {
      node.step.messages = node.conversation;
    }
    if (node.step.kind === 'llm' && calling.length > 0) settleWrapper(node, calling);
    // What a tool asks of a model is a call of its own.
    if (node.step.kind === 'llm' || (calling.length > 0 && node.step.kind !== 'tool')) callers.add(node);
  }
  return withoutTwins(roots);
}

function settleWrapper(node: StepNode, calling: StepNode[]): void {
  const [inner] = calling;
  const others = node.children.filter((child) => child !== inner);
  const isOneCall = inner?.step.kind === 'llm' && others.every(({ step }) => step.kind === 'tool');
  if (isOneCall && (!inner.step.error || node.step.error)) {
    node.children = others;
    absorb(node, inner);
    return;
  }
  node.step.kind = others.some(({ step }) => step.kind === 'tool') ? 'agent' : 'chain';
  node.step.input = node.asked ?? node.step.input;
  delete node.step.messages;
}

/** The outer span keeps its name, which is the one that the app chose. The inner one knows best what was sent. */
function absorb(outer: StepNode, inner: StepNode): void {
  const { step } = outer;
  const sent = inner.step.messages && !(inner.inputCut && step.messages && !outer.inputCut) ? inner : outer;
  const replied = step.output === null || (step.output === '' && inner.step.output) ? inner : outer;
  assign(step, {
    input: sent.step.input ?? inner.step.input,
    messages: sent.step.messages,
    output: replied.step.output,
    toolCalls: replied.step.toolCalls,
    model: step.model ?? inner.step.model,
    responseId: step.responseId ?? inner.step.responseId,
    usage: inner.step.usage?.inputTokens || !step.usage ? inner.step.usage : step.usage,
    truncated: sent.step.truncated ?? replied.step.truncated,
  });
  outer.said = replied.said;
  outer.asked ??= inner.asked;
  outer.conversation ??= inner.conversation;
  outer.labels ??= inner.labels;
  if (inner.children.length === 0) return;
  for (const child of inner.children) child.parent = outer;
  outer.children = outer.children.concat(inner.children).sort(inRunningOrder);
}

function absorbEmbeddings(node: StepNode): void {
  const counted = node.children.filter(({ sideline, step }) => sideline === 'embedding' && step.usage);
  if (counted.length > 0) node.step.usage = counted.map(({ step }) => step.usage).reduce(addUsage);
  node.children = node.children.filter(({ sideline, children }) => sideline !== 'embedding' || children.length > 0);
}

/** Two instrumentations may record one call side by side, where the first does not make its span the current one. */
function withoutTwins(siblings: StepNode[]): StepNode[] {
  if (siblings.length < 2) return siblings;
  const kept: StepNode[] = [];
  for (const node of siblings) {
    const previous = kept.at(-1);
    if (previous && areTwins(previous, node)) absorb(previous, node);
    else kept.push(node);
  }
  return kept;
}

function areTwins({ step: a, span: first }: StepNode, { step: b, span: second }: StepNode): boolean {
  if (a.kind !== 'llm' || b.kind !== 'llm' || first.scope.name === second.scope.name) return false;
  if (b.startNs + (b.endNs - b.startNs) / 2n >= a.endNs) return false;
  if (a.responseId !== undefined && a.responseId === b.responseId) return true;
  const sameUsage = a.usage?.inputTokens === b.usage?.inputTokens && a.usage?.outputTokens === b.usage?.outputTokens;
  return a.usage !== undefined && sameUsage && (a.output === b.output || a.output === null || b.output === null);
}
