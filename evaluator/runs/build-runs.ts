import { byTrace } from '../spans/by-trace.js';
import type { Span } from '../spans/span.js';
import type { AttributeMapping } from './attribute-mapping.js';
import type { Run, Turn } from './run.js';
import { adoptOrphans } from './steps/adopt-orphans.js';
import { mergeLabels } from './steps/labels.js';
import { settleModelCalls } from './steps/model-calls.js';
import { inRunningOrder } from './steps/running-order.js';
import { type StepNode, topDown } from './steps/step-node.js';
import { stepTree } from './steps/step-tree.js';
import { MOST_TURNS } from './turns/history.js';
import { joinTraces } from './turns/join-traces.js';
import { splitTrace } from './turns/split-trace.js';
import { toRun } from './turns/to-run.js';

/** The turns of one session, oldest first. None where its spans show no work of a chatbot. */
export function buildRuns(
  { sessionId, spans }: { sessionId: string; spans: Span[] },
  mapping?: AttributeMapping,
): Run[] {
  const groups = byTrace(spans)
    .flatMap((trace) => turnsOfTrace(trace, mapping))
    .sort((a, b) => inRunningOrder(a[0] as StepNode, b[0] as StepNode));
  const turns: Turn[] = [];
  return joinTraces(groups)
    .filter((roots) => topDown(roots).some(({ sideline }) => !sideline))
    .map((roots) => {
      const run = toRun(roots, { sessionId, history: turns.slice(-MOST_TURNS), mapping });
      if (turns.length === 0) turns.push(...run.history);
      turns.push({ question: run.question, answer: run.answer });
      return run;
    });
}

function turnsOfTrace(spans: Span[], mapping?: AttributeMapping): StepNode[][] {
  const tree = stepTree(spans, mapping);
  if (tree.roots.length === 0) return [];
  const turns = splitTrace(settleModelCalls(adoptOrphans(tree.roots)));
  for (const node of turns.flat()) {
    node.labels = mergeLabels(node.labels, tree.labels);
    // A span around several turns stands for none of them.
    if (turns.length > 1) node.outermost = node.span;
  }
  return turns;
}
