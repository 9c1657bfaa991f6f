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

export const readCsv: ReadText = (text, path, sink) => {
  if (text.trim() === '') return;
  for (const { row, line } of csvRows(csvLayout(text, path, sink.kind), path)) sink.row(row, `line ${line}`);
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

export function csvLayout(original: string, path: string, kind?: TableKind): CsvLayout {
  const { delimiter, header } = findDelimiter(original, path, kind);
  const text = withQuotesMended(original, delimiter);
  try {
    return { delimiter, header, text, records: parse(text, csvOptions(delimiter)) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const soundRecords = Number(error.records);
    const sound = soundRecords > 0 ? parse(text, { ...csvOptions(delimiter), to: soundRecords }) : [];
    const line = sound.reduce((lines, cells) => lines + linesOf(cells), 1);
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote is opened and never closed'
        : 'a cell goes on after its closing quote';
    throw new InputError(
      `${path}, line ${line}: ${cause}. Put quotes around the whole cell, and double each quote inside it ("").`,
    );
  }
}

/** The rows under the header, each with the index of its record. */
export function* csvRows(layout: CsvLayout, path: string): Generator<{ row: object; line: number; record: number }> {
  const { header, records, delimiter } = layout;
  const toRow = rowMaker(header, path);
  const width = header.names.findLastIndex(Boolean) + 1;
  let nextLine = 1;
  for (const [record, cells] of records.entries()) {
    const line = nextLine;
    nextLine += linesOf(cells);
    if (record <= header.index) continue;
    const surplus = cells.length > header.names.length && cells.slice(width).find((cell) => cell.trim());
    if (surplus) {
      throw new InputError(
        `${path}, line ${line} has more cells than the header has columns: ${quoted(surplus)} is left over. ` +
          `Put quotes around a cell that holds ${quoted(delimiter)}.`,
      );
    }
    const row = toRow(cells.map(unguarded));
    if (row) yield { row, line, record };
  }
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
