import { compareTimes, inRunningOrder } from './running-order.js';
import type { StepNode } from './step-node.js';

/** Where a trace has lost its links, a step that ran wholly within an agent or a chain is taken to be part of it. */
export function adoptOrphans(roots: StepNode[]): StepNode[] {
  if (roots.length < 2) return roots;
  const outerFirst = roots.toSorted(
    (a, b) => compareTimes(a.step.startNs, b.step.startNs) || compareTimes(b.step.endNs, a.step.endNs),
  );
  const hosts: StepNode[] = [];
  const guests = new Map<StepNode, StepNode[]>();
  for (const node of outerFirst) {
    while (hosts.length > 0 && !encloses(hosts.at(-1) as StepNode, node)) hosts.pop();
    const host = hosts.at(-1);
    if (host && host.outermost !== node.outermost && host.step.name !== node.step.name) guests.get(host)?.push(node);
    if (node.step.kind !== 'agent' && node.step.kind !== 'chain') continue;
    hosts.push(node);
    guests.set(node, []);
  }
  for (const [host, nodes] of guests) {
    // One chain within another may only have run beside it.
    if (host.step.kind === 'chain' && nodes.length === 1 && nodes[0]?.step.kind !== 'llm') continue;
    for (const node of nodes) node.parent = host;
    host.children = host.children.concat(nodes).sort(inRunningOrder);
  }
  return roots.filter((node) => !node.parent);
}

/** Start times in whole milliseconds make quick steps seem to lie within one another. */
const LEAST_HOST_MS = 2;

function encloses({ step: outer }: StepNode, { step: inner }: StepNode): boolean {
  if (outer.durationMs < LEAST_HOST_MS || inner.durationMs >= outer.durationMs) return false;
  if (inner.startNs === outer.startNs && inner.durationMs < 1) return false;
  return inner.endNs <= outer.endNs && outer.endNs - inner.startNs >= 1_000_000n;
}
