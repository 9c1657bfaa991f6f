import { CsvError, type Options, parse } from 'csv-parse/sync';
import { InputError } from '../../errors/input-error.js';
import { quoted } from '../values.js';
import type { ReadText } from './format.js';
import { unguarded } from './formula-guard.js';
import { withQuotesMended } from './stray-quotes.js';
import { findHeader, type Header, MOST_ROWS_ABOVE_HEADER, noHeader, rowMaker, type TableKind } from './table.js';

export interface CsvLayout {
  delimiter: string;
  /** The file's text, with any stray quotes put right. */
  text: string;
  header: Header;
  /** Each record's cells, those above the header included. */
  records: string[][];
}

const DELIMITERS = [',', '\t', ';', '|'];
const SAMPLE_CHARACTERS = 100_000;

/** Record by record, so that a large file's cells are never all in memory. */
export const readCsv: ReadText = (original, path, sink) => {
  if (original.trim() === '') return;
  const { delimiter, header } = findDelimiter(original, path, sink.kind);
  const toRow = rowReader({ delimiter, header }, path);
  eachRecord(withQuotesMended(original, delimiter), delimiter, path, (cells, line, record) => {
    const row = toRow(cells, line, record);
    if (row) sink.row(row, `line ${line}`);
  });
};

export function csvOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
}

export function csvLayout(original: string, path: string): CsvLayout {
  const { delimiter, header } = findDelimiter(original, path);
  const text = withQuotesMended(original, delimiter);
  const records: string[][] = [];
  eachRecord(text, delimiter, path, (cells) => records.push(cells));
  return { delimiter, header, text, records };
}

/** The rows under the header, each with the index of its record. */
export function* csvRows(layout: CsvLayout, path: string): Generator<{ row: object; record: number }> {
  const toRow = rowReader(layout, path);
  let line = 1;
  for (const [record, cells] of layout.records.entries()) {
    const row = toRow(cells, line, record);
    if (row) yield { row, record };
    line += linesOf(cells);
  }
}

type TakeRecord<T> = (cells: string[], line: number, record: number) => T;

function eachRecord(text: string, delimiter: string, path: string, take: TakeRecord<unknown>): void {
  let [line, record] = [1, 0];
  try {
    parse(text, {
      ...csvOptions(delimiter),
      on_record(cells) {
        take(cells, line, record++);
        line += linesOf(cells);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote is opened and never closed'
        : 'a cell goes on after its closing quote';
    throw new InputError(
      `${path}, line ${line}: ${cause}. Put quotes around the whole cell, and double each quote inside it ("").`,
    );
  }
}

function rowReader(
  { header, delimiter }: Pick<CsvLayout, 'header' | 'delimiter'>,
  path: string,
): TakeRecord<object | undefined> {
  const toRow = rowMaker(header, path);
  const width = header.names.findLastIndex(Boolean) + 1;
  return (cells, line, record) => {
    if (record <= header.index) return undefined;
    const surplus = cells.length > header.names.length && cells.slice(width).find((cell) => cell.trim());
    if (surplus) {
      throw new InputError(
        `${path}, line ${line} has more cells than the header has columns: ${quoted(surplus)} is left over. ` +
          `Put quotes around a cell that holds ${quoted(delimiter)}.`,
      );
    }
    return toRow(cells.map(unguarded));
  };
}

function linesOf(cells: string[]): number {
  return cells.reduce((lines, cell) => lines + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 1);
}

/** The delimiter is the one under which a header shows. */
function findDelimiter(text: string, path: string, kind?: TableKind): Pick<CsvLayout, 'delimiter' | 'header'> {
  const declared = /^"?sep=(.)"?\s*$/im.exec(text.slice(0, 10))?.[1];
  const delimiters = declared ? [declared] : /\.(tsv|tab)$/i.test(path) ? ['\t', ...DELIMITERS] : DELIMITERS;
  const trials = delimiters.map((delimiter) => {
    const rows = firstRecords(text, delimiter);
    return {
      delimiter,
      rows,
      header: findHeader(rows, kind),
      width: Math.max(0, ...rows.slice(0, 3).map((row) => row.length)),
    };
  });
  const merit = (header?: Header): number => (header ? header.merit + (header.names.length > 1 ? 0.1 : 0) : 0);
  const best = trials.reduce((a, b) => (merit(b.header) > merit(a.header) ? b : a));
  if (!best.header) throw noHeader(trials.reduce((a, b) => (b.width > a.width ? b : a)).rows, path, kind);
  // A lone column has no delimiter, so a comma in it is only a comma.
  const lone = best.header.names.length === 1 && !declared;
  return { delimiter: lone ? '\t' : best.delimiter, header: best.header };
}

function firstRecords(text: string, delimiter: string): string[][] {
  const records: string[][] = [];
  try {
    parse(withQuotesMended(text.slice(0, SAMPLE_CHARACTERS), delimiter), {
      ...csvOptions(delimiter),
      to: MOST_ROWS_ABOVE_HEADER + 1,
      on_record(cells) {
        records.push(cells);
        return cells;
      },
    });
  } catch (error) {
    // Under the wrong delimiter quotes seem misplaced; the records before that still count.
    if (!(error instanceof CsvError)) throw error;
  }
  return records;
}
