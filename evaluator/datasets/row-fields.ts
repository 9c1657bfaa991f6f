import { columnOf, type Field, foldName } from './columns.js';
import { isBlank, isObject } from './values.js';

/** A value, and the keys that lead to it from the row. */
export interface Found {
  value: unknown;
  path: string[];
}

export interface RowFields {
  fields: Partial<Record<Field, Found & { rank: number }>>;
  steps: [name: string, value: unknown][];
  tags: [name: string, value: unknown][];
}

/** Keys under which other tools nest the fields of a case. */
const WRAPPERS = new Set(['testcase', 'inputs', 'input', 'vars', 'outputs', 'output', 'expected', 'expectations']);

/** Sorts the keys of a row, nested ones included, into the fields of a case, step targets and tags. */
export function fieldsOf(row: Record<string, unknown>): RowFields {
  const sorted: RowFields = { fields: {}, steps: [], tags: [] };
  gather(row, [], sorted);
  return sorted;
}

function gather(row: Record<string, unknown>, parents: string[], sorted: RowFields): void {
  for (const key of Object.keys(row)) {
    const value = row[key];
    const column = columnOf(key);
    if (isObject(value) && parents.length < 3 && isWrapper(key, value)) gather(value, [...parents, key], sorted);
    else if (column.role === 'step') sorted.steps.push([column.name, value]);
    else if (column.role === 'field')
      offer(sorted, column.field, { value, path: [...parents, key], rank: column.rank });
    else if (isObject(value) && foldName(key) === 'metadata') sorted.tags = sorted.tags.concat(Object.entries(value));
    else sorted.tags.push([column.name, value]);
  }
}

function isWrapper(key: string, value: Record<string, unknown>): boolean {
  if (!WRAPPERS.has(foldName(key))) return false;
  return Object.keys(value).some((inner) => {
    const column = columnOf(inner);
    if (column.role !== 'field') return foldName(inner) === 'inputs';
    // `expected: {id: 7}` is an answer in JSON; `expected: {answer: …}` wraps one.
    return foldName(key) !== 'expected' || column.field === 'reference' || column.field === 'references';
  });
}

/** Of two names for one field the better counts, even when blank, and the other is a tag like any other column. */
function offer(sorted: RowFields, field: Field, found: Found & { rank: number }): void {
  const held = sorted.fields[field];
  const wins = !held || found.rank < held.rank || (found.rank === held.rank && isBlank(held.value));
  if (wins) sorted.fields[field] = found;
  const loser = wins ? held : found;
  if (loser) sorted.tags.push([loser.path.join('.').trim(), loser.value]);
}
