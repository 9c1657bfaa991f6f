import type { Span } from '../../spans/span.js';
import type { AttributeMapping } from '../attribute-mapping.js';
import { addUsage } from '../content/usage.js';
import { label } from '../content/values.js';
import type { Run, Step, Turn, Usage } from '../run.js';
import { countTokensOnce } from '../steps/count-once.js';
import { followDocuments } from '../steps/document-flow.js';
import { type Labels, labelsOf, mergeLabels } from '../steps/labels.js';
import { compareTimes } from '../steps/running-order.js';
import { errorOf } from '../steps/step-error.js';
import { bottomUp, type StepNode, topDown } from '../steps/step-node.js';
import { matchToolCalls } from '../steps/tool-calls.js';
import { findEnding, findWriter } from './answer.js';
import { captureHint } from './capture-hint.js';
import { replayedTurns } from './history.js';
import { findQuestion } from './question.js';

/** What smolagents puts before the user's words. */
const TASK_HEADING = /^New task:\n/;

export interface RunContext {
  sessionId: string;
  history: Turn[];
  mapping?: AttributeMapping;
}

export function toRun(roots: StepNode[], { sessionId, history, mapping }: RunContext): Run {
  const nodes = topDown(roots);
  const childrenFirst = bottomUp(roots);
  matchToolCalls(nodes);
  followDocuments(childrenFirst);
  countTokensOnce(childrenFirst);

  const question = findQuestion(nodes, mapping);
  const { text, node, error } = findEnding(roots, question?.text, mapping);
  const writer = text !== undefined && node ? findWriter({ text, node }, childrenFirst) : undefined;
  const first = roots[0] as StepNode;
  const root = outermostOf(writer ?? (roots.at(-1) as StepNode));
  const failure = error ?? (writer ? undefined : errorOf(root));
  const { startNs, endNs } = extent(roots);
  const labels = nodes.reduce<Labels | undefined>((all, { labels }) => mergeLabels(all, labels), undefined);
  return {
    runId: `${first.step.traceId}-${first.step.spanId}`,
    sessionId,
    traceIds: [...new Set(roots.map(({ step }) => step.traceId))],
    question: question?.text.replace(TASK_HEADING, '').trim() ?? null,
    answer: text ?? null,
    history: history.length > 0 ? history : replayedTurns(question?.node.conversation ?? []),
    steps: stepsInOrder(nodes),
    answerSpanId: writer?.step.spanId,
    root: { traceId: root.traceId, spanId: root.spanId, startNs: root.startNs, endNs: root.endNs },
    startNs,
    durationMs: Math.max(Number(endNs - startNs), 0) / 1e6,
    usage: nodes.reduce<Usage>(
      (sum, { step }) => (step.usage ? addUsage(sum, step.usage) : sum),
      addUsage(undefined, undefined),
    ),
    service: label(first.span.resource['service.name']),
    ...mergeLabels(labels, labelsOf(first.span.resource)),
    error:
      failure &&
      (failure.type && !failure.message.includes(failure.type)
        ? `${failure.type}: ${failure.message}`
        : failure.message),
    captureHint: writer || failure ? undefined : captureHint(nodes),
  };
}

function outermostOf(node: StepNode): Span {
  let top = node;
  while (top.parent) top = top.parent;
  return top.outermost;
}

function extent(roots: StepNode[]): { startNs: bigint; endNs: bigint } {
  let { startNs, endNs } = (roots[0] as StepNode).outermost;
  for (const span of roots.flatMap(({ step, outermost }) => [step, outermost])) {
    if (span.startNs < startNs) startNs = span.startNs;
    if (span.endNs > endNs) endNs = span.endNs;
  }
  return { startNs, endNs };
}

/** A child whose clock is behind its parent's still comes after it. */
function stepsInOrder(parentsFirst: StepNode[]): Step[] {
  const starts = new Map<StepNode | undefined, bigint>();
  for (const node of parentsFirst) {
    const earliest = starts.get(node.parent) ?? 0n;
    starts.set(node, node.step.startNs > earliest ? node.step.startNs : earliest);
    if (node.parent) node.step.parentSpanId = node.parent.step.spanId;
  }
  return parentsFirst
    .toSorted((a, b) => compareTimes(starts.get(a) ?? 0n, starts.get(b) ?? 0n))
    .map(({ step }) => step);
}
