import type { Case } from '../case.js';
import type { TableKind } from './table.js';

export interface RowSink {
  /** `place` is for people, such as `line 3`. */
  row(row: unknown, place: string): void;
  warn(message: string): void;
  /** Where the rows are not cases. */
  kind?: TableKind;
}

/** Reads a format that is kept as text. `path` is for messages. */
export type ReadText = (text: string, path: string, sink: RowSink) => void;

/** Changes a file's text, leaving the rest of it as it is. The caller reads the result back before it is saved. */
export interface Editor {
  append(text: string, path: string, cases: Case[]): string;
  /** `rows` counts the rows that the format's reader gives, from 0. */
  setReference(text: string, path: string, rows: ReadonlySet<number>, reference: string): string;
}
