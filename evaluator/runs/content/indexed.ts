import type { Attributes, AttributeValue } from '../../spans/span.js';
import { isRecord, type Value } from './values.js';

const MOST_SEGMENTS = 16;
const INDEX = /^\d+$/;

/** Puts a list together again that was flattened into `name.0.role`, `name.0.tool_calls.1.id` and so on. */
export function indexed(attributes: Attributes, name: string): Value {
  const prefix = `${name}.`;
  let tree: Attributes | undefined;
  for (const key in attributes) {
    if (!key.startsWith(prefix)) continue;
    const path = key.slice(prefix.length).split('.', MOST_SEGMENTS);
    if (!INDEX.test(path[0] ?? '')) continue;
    tree ??= Object.create(null) as Attributes;
    plant(tree, path, attributes[key] ?? null);
  }
  return tree && withLists(tree);
}

function plant(tree: Attributes, path: string[], value: AttributeValue): void {
  let branch = tree;
  for (const segment of path.slice(0, -1)) {
    const next = branch[segment] ?? (Object.create(null) as Attributes);
    if (!isRecord(next)) return;
    branch[segment] = next;
    branch = next;
  }
  branch[path.at(-1) ?? ''] ??= isRecord(value) ? JSON.stringify(value) : value;
}

function withLists(value: AttributeValue): AttributeValue {
  if (!isRecord(value)) return value;
  // Keys that are integers come in ascending order.
  const entries = Object.entries(value).map(([key, item]) => [key, withLists(item)] as const);
  return entries.every(([key]) => INDEX.test(key)) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
