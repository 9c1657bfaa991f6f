import { fieldOf, holdsQuestion } from '../columns.js';
import { fieldsOf } from '../row-fields.js';
import { isObject } from '../values.js';

export type Path = (string | number)[];

export interface DocumentRows {
  /** A row's path is absent where the document holds it in pieces. */
  rows: { row: unknown; path?: Path }[];
  /** Where the list of rows is, if they are in one. */
  list?: Path;
}

const LIST_NAMES = /^(test.?)?(cases|tests|data|dataset|examples|rows|items|samples|goldens|questions)$/i;

/** Finds the rows in a JSON or YAML document. */
export function rowsOf(document: unknown): DocumentRows {
  if (document === null || document === undefined) return { rows: [] };
  if (Array.isArray(document)) return listed(document, []);
  if (!isObject(document)) return { rows: [{ row: {}, path: [] }] };
  const entries = Object.entries(document);
  if (isColumns(entries)) return { rows: fromColumns(entries) };
  const lists = entries.filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const named = lists.find(([key]) => LIST_NAMES.test(key));
  if (named && !entries.some(([key]) => key !== named[0] && holdsQuestion(key))) return listed(named[1], [named[0]]);
  if (asks(document)) return { rows: [{ row: document, path: [] }] };
  const groups = lists.filter(([, list]) => list.some(asks));
  if (groups.length > 0) {
    return {
      rows: groups.flatMap(([key, list]) => listed(list, [key]).rows),
      list: groups.slice(-1).map(([key]) => key),
    };
  }
  if (entries.every(([, row]) => asks(row))) {
    return { rows: entries.map(([id, row]) => ({ row: { id, ...(row as object) }, path: [id] })) };
  }
  return { rows: [{ row: document, path: [] }] };
}

function listed(list: unknown[], path: Path): DocumentRows {
  return { rows: list.map((row, index) => ({ row, path: [...path, index] })), list: path };
}

function asks(row: unknown): boolean {
  if (!isObject(row)) return false;
  const { question, turns } = fieldsOf(row).fields;
  return question !== undefined || turns !== undefined;
}

/** `{question: […], answer: […]}`, or the same keyed by row number, as data frames are saved. */
function isColumns(entries: [string, unknown][]): boolean {
  const questions = entries.find(([key]) => fieldOf(key) === 'question')?.[1];
  if (typeof questions !== 'object' || questions === null) return false;
  const numbered = Object.entries(questions).every(([key, text]) => /^\d+$/.test(key) && !isObject(text));
  const size = Object.keys(questions).length;
  const sameSize = (column: unknown): boolean =>
    typeof column === 'object' && Object.keys(column ?? {}).length === size;
  return size > 0 && numbered && entries.every(([, column]) => sameSize(column));
}

function fromColumns(entries: [string, unknown][]): DocumentRows['rows'] {
  const columns = entries as [string, Record<string, unknown>][];
  return Object.keys(columns[0]?.[1] ?? {}).map((index) => ({
    row: Object.fromEntries(columns.map(([name, column]) => [name, column[index]])),
  }));
}
