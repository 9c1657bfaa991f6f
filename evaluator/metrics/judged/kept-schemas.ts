import type { ZodType } from 'zod';

const MOST_KEPT = 200;

/** Builds each schema once, since to write one out costs more than the rest of a request. */
export function keptSchemas<Shape extends number | string[], Schema extends ZodType>(
  build: (shape: Shape) => Schema,
): (shape: Shape) => Schema {
  const kept = new Map<string, Schema>();
  return (shape) => {
    const schema = kept.get(String(shape)) ?? build(shape);
    if (kept.size < MOST_KEPT) kept.set(String(shape), schema);
    return schema;
  };
}
