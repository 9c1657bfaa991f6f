import type { JsonSchema } from './provider.js';

const BOUNDS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
];
const MOST_LISTED = 20;

/** A copy of a schema, with a change made to it and to each schema inside it. */
function rewritten(schema: JsonSchema, change: (node: JsonSchema) => void): JsonSchema {
  const node = { ...schema };
  const inner = (child: unknown): unknown =>
    typeof child === 'object' && child !== null ? rewritten(child as JsonSchema, change) : child;
  for (const [keyword, value] of Object.entries(node)) {
    if (keyword === 'items') node[keyword] = inner(value);
    else if (['anyOf', 'oneOf', 'allOf'].includes(keyword)) node[keyword] = (value as unknown[]).map(inner);
    else if (keyword === 'properties' || keyword === '$defs') {
      node[keyword] = Object.fromEntries(Object.entries(value as object).map(([key, child]) => [key, inner(child)]));
    }
  }
  change(node);
  return node;
}

/** Every provider's constrained output wants objects that allow no other keys. */
export function closed(schema: JsonSchema): JsonSchema {
  return rewritten(schema, (node) => {
    delete node.$schema;
    if (node.type === 'object') node.additionalProperties ??= false;
  });
}

/** Anthropic and Bedrock reject bounds. A short range of integers becomes a list; zod checks the rest afterwards. */
export function withoutBounds(schema: JsonSchema): JsonSchema {
  return rewritten(schema, (node) => {
    const least = Number(node.minimum);
    const length = Number(node.maximum) - least + 1;
    if (node.type === 'integer' && length <= MOST_LISTED) node.enum ??= Array.from({ length }, (_, n) => least + n);
    for (const bound of BOUNDS) delete node[bound];
  });
}
