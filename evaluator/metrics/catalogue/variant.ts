import { createHash } from 'node:crypto';

/** Stands in a score's name for options that are too long to show there. Undefined where none is set. */
export function variantOf(options: Record<string, unknown>): string | undefined {
  const set = Object.entries(options).filter(([, value]) => value !== undefined && value !== false);
  return set.length === 0 ? undefined : createHash('sha256').update(JSON.stringify(set)).digest('hex').slice(0, 6);
}
