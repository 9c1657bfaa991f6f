import type { z } from 'zod';
import { nearestName } from '../../errors/nearest-name.js';
import type { KeyPath } from './variables.js';

export interface Problem {
  path: KeyPath;
  message: string;
}

/** Checks a value against a schema, and words each problem for the person who wrote the file. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): { valid: T } | { problems: Problem[] } {
  const result = schema.safeParse(value, { error: messageFor });
  return result.success ? { valid: result.data } : { problems: problemsOf(result.error.issues, []) };
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  object: 'a map of keys',
  record: 'a map of keys',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

const isNumber = ({ input }: z.core.$ZodRawIssue): boolean => typeof input === 'number';

function messageFor(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') {
    const wanted = TYPE_NAMES[issue.expected] ?? issue.expected;
    return issue.input === undefined || issue.input === null ? `is missing: write ${wanted}.` : `must be ${wanted}.`;
  }
  if (issue.code === 'too_small' && isNumber(issue)) {
    return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`;
  }
  if (issue.code === 'too_small' && issue.minimum === 1) return 'must not be empty.';
  if (issue.code === 'too_big' && isNumber(issue)) return `must be at most ${issue.maximum}.`;
  if (issue.code === 'invalid_value') return `must be one of: ${issue.values.join(', ')}.`;
  if (issue.code !== 'unrecognized_keys') return undefined;
  const valid = Object.keys((issue.inst as z.ZodObject).shape);
  // One line for each key, which `problemsOf` takes apart again.
  return issue.keys
    .map((key) => {
      const nearest = nearestName(key, valid);
      return `is not a key here. ${nearest ? `Did you mean "${nearest}"?` : `The keys are: ${valid.join(', ')}.`}`;
    })
    .join('\n');
}

function problemsOf(issues: z.core.$ZodIssue[], above: KeyPath): Problem[] {
  return issues.flatMap((issue) => {
    const path = [...above, ...issue.path];
    if (issue.code === 'unrecognized_keys') {
      return issue.message.split('\n').map((message, index) => ({ path: [...path, issue.keys[index] ?? ''], message }));
    }
    if (issue.code === 'invalid_key') return problemsOf(issue.issues, path);
    if (issue.code !== 'invalid_union' || issue.errors.length === 0) return [{ path, message: issue.message }];
    const ofRightType = issue.errors.filter((form) => !form.some((e) => e.code === 'invalid_type' && !e.path.length));
    const [closest] = (ofRightType.length > 0 ? ofRightType : issue.errors).toSorted((a, b) => a.length - b.length);
    return problemsOf(closest ?? [], path);
  });
}
