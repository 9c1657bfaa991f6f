import type { Span } from '../../spans/span.js';
import type { AttributeMapping } from '../attribute-mapping.js';
import { type Labels, labelsOf, mergeLabels } from './labels.js';
import { readSpan } from './read-span.js';
import { inRunningOrder } from './running-order.js';
import type { StepNode } from './step-node.js';
import { toNode } from './to-node.js';

export interface StepTree {
  /** The steps with no step above them, in the order in which they ran. */
  roots: StepNode[];
  /** From the spans that are neither steps nor below one. */
  labels?: Labels;
}

interface Place {
  span: Span;
  outermost: Span;
  parent?: StepNode;
  labels?: Labels;
}

/** The steps among the spans of one trace. Spans that are no steps are stepped over. */
export function stepTree(spans: Span[], mapping?: AttributeMapping): StepTree {
  const ids = new Set(spans.map(({ spanId }) => spanId));
  const below = new Map<string | undefined, Span[]>();
  for (const span of spans) {
    const parentId = span.parentSpanId !== undefined && ids.has(span.parentSpanId) ? span.parentSpanId : undefined;
    const siblings = below.get(parentId);
    if (siblings) siblings.push(span);
    else below.set(parentId, [span]);
  }

  const tree: StepTree = { roots: [] };
  const parents: StepNode[] = [];
  let showsWork = false;
  // The spans again after the roots: those whose parents form a circle are reached from no root.
  for (const start of [...(below.get(undefined) ?? []), ...spans]) {
    if (ids.size === 0) break;
    const pending: Place[] = [{ span: start, outermost: start }];
    for (let place = pending.pop(); place; place = pending.pop()) {
      const { span, outermost, parent } = place;
      if (!ids.delete(span.spanId)) continue;
      const own = labelsOf(span.attributes);
      const labels = mergeLabels(own, place.labels);
      const reading = readSpan(span, mapping);
      const node = reading && toNode(span, reading);
      if (node) {
        showsWork ||= !reading.incidental || reading.kind !== undefined;
        node.parent = parent;
        node.outermost = outermost;
        node.labels = labels;
        if ((parent?.children ?? tree.roots).push(node) === 2 && parent) parents.push(parent);
      } else if (parent) parent.labels = mergeLabels(parent.labels, own);
      else tree.labels = mergeLabels(tree.labels, own);
      for (const child of below.get(span.spanId) ?? []) {
        pending.push({ span: child, outermost, parent: node ?? parent, labels: node || parent ? undefined : labels });
      }
    }
  }
  if (!showsWork) return { roots: [] };
  for (const { children } of parents) children.sort(inRunningOrder);
  tree.roots.sort(inRunningOrder);
  return tree;
}
