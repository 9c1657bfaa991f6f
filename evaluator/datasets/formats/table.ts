import { InputError } from '../../errors/input-error.js';
import { fieldOf, holdsQuestion, QUESTION_NAMES } from '../columns.js';
import { put, quoted } from '../values.js';

/** How many rows of title and notes may stand above the header. */
export const MOST_ROWS_ABOVE_HEADER = 50;

export interface Header {
  /** Among all the rows of the table, from 0. */
  index: number;
  names: string[];
  /** How much it looks like a header: a point for each known name, and half of one for having several columns. */
  merit: number;
}

/** What a table holds, as far as finding its header goes. */
export interface TableKind {
  /** What a column stands for, where its name is known. */
  fieldOf(name: string): string | undefined;
  /** Whether a column is one that such a table must have. */
  isKey(name: string): boolean;
  /** That column and its names, for messages. */
  key: string;
  keyNames: string;
}

const CASE_TABLE: TableKind = { fieldOf, isKey: holdsQuestion, key: 'question column', keyNames: QUESTION_NAMES };

/** The likeliest row that names a key column. A title such as "Questions" or "Prompt: v3" names one too. */
export function findHeader(rows: string[][], kind = CASE_TABLE): Header | undefined {
  let best: Header | undefined;
  for (const [index, cells] of rows.entries()) {
    const names = cells.map((cell) => cell.trim());
    const merit = new Set(names.map(kind.fieldOf).filter(Boolean)).size + (names.filter(Boolean).length > 1 ? 0.5 : 0);
    if (names.some(kind.isKey) && merit > (best?.merit ?? 0)) best = { index, names, merit };
  }
  return best;
}

export function noHeader(rows: string[][], path: string, kind = CASE_TABLE): InputError {
  const filled = rows.map((cells) => cells.map((cell) => cell.trim()).filter(Boolean));
  const widest = filled.reduce((best, cells) => (cells.length > best.length ? cells : best), []);
  const found = widest.slice(0, 12).map(quoted).join(', ');
  return new InputError(
    `${path} has no ${kind.key} in its first ${MOST_ROWS_ABOVE_HEADER} rows. ${found && `Its header seems to be ${found}. `}` +
      `Add a header, or rename a column to ${kind.keyNames}.`,
  );
}

/** Makes a row of the cells under a header: undefined for a blank one, and for the header printed again. */
export function rowMaker(header: Header, path: string): (cells: string[]) => Record<string, string> | undefined {
  const { names } = header;
  const keys = distinctNames(names, path);
  return (cells) => {
    if (names.every((name, column) => !name || !cells[column]?.trim())) return undefined;
    if (names.length > 1 && names.every((name, column) => name === (cells[column] ?? '').trim())) return undefined;
    const row: Record<string, string> = {};
    for (let column = 0; column < keys.length; column++) {
      const key = keys[column];
      if (key) put(row, key, cells[column] ?? '');
    }
    return row;
  };
}

function distinctNames(names: string[], path: string): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    // pandas gives its index column this name.
    if (name === '' || /^Unnamed: \d+$/.test(name)) return '';
    const times = (seen.get(name.toLowerCase()) ?? 0) + 1;
    seen.set(name.toLowerCase(), times);
    if (times === 1) return name;
    if (!fieldOf(name)) return `${name} ${times}`;
    throw new InputError(
      `${path} has two columns named ${quoted(name)}. Rename one. Several answers go in one "references" cell, as ["one", "two"].`,
    );
  });
}
