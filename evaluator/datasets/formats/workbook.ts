import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { InputError, messageOf } from '../../errors/input-error.js';
import { quoted } from '../values.js';
import type { RowSink } from './format.js';
import { findHeader, MOST_ROWS_ABOVE_HEADER, noHeader, rowMaker } from './table.js';

const MOST_UNPACKED_BYTES = 500_000_000;
const ZIP_DIRECTORY_ENTRY = Buffer.from('504b0102', 'hex');
/** Built-in date formats that a spreadsheet shows in the manner of its reader's country. */
const LOCAL_DATES: Record<string, string> = { 'm/d/yy': 'yyyy-mm-dd', 'm/d/yy h:mm': 'yyyy-mm-dd hh:mm' };

/** Reads every visible sheet that has a question column. Where several do, the sheet's name is a tag. */
export function readWorkbook(bytes: Buffer, path: string, sink: RowSink): void {
  const workbook = open(bytes, path);
  const date1904 = workbook.Workbook?.WBProps?.date1904 ?? false;
  const sheets = workbook.SheetNames.filter((_, index) => !workbook.Workbook?.Sheets?.[index]?.Hidden).map((name) => {
    const rows = cellsOf(workbook.Sheets[name] ?? {}, date1904);
    const top = Array.from(rows.slice(0, MOST_ROWS_ABOVE_HEADER + 1), (cells) => cells ?? []);
    return { name, rows, top, header: findHeader(top, sink.kind) };
  });
  const withCases = sheets.filter(({ header }) => header);
  if (withCases.length === 0)
    throw noHeader(
      sheets.flatMap(({ top }) => top),
      path,
      sink.kind,
    );
  for (const { name, rows, header } of withCases) {
    if (!header) continue;
    const toRow = rowMaker(header, path);
    const sheet = `sheet ${quoted(name)}`;
    rows.forEach((cells, index) => {
      const row = cells && index > header.index && toRow(cells);
      if (row) sink.row(withCases.length > 1 ? { sheet: name, ...row } : row, `${sheet}, row ${index + 1}`);
    });
  }
}

function open(bytes: Buffer, path: string): WorkBook {
  if (unpackedSize(bytes) > MOST_UNPACKED_BYTES) {
    throw new InputError(`${path} unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB. Save its cases as CSV.`);
  }
  try {
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false });
  } catch (error) {
    throw new InputError(
      `${path} cannot be read as a workbook (${messageOf(error)}). Save it again as xlsx or CSV, with no password.`,
    );
  }
}

function unpackedSize(bytes: Buffer): number {
  const directoryEnd = bytes.lastIndexOf(Buffer.from('504b0506', 'hex'));
  if (directoryEnd < 0 || directoryEnd + 22 > bytes.length) return 0;
  let size = 0;
  let entry = bytes.indexOf(ZIP_DIRECTORY_ENTRY, bytes.readUInt32LE(directoryEnd + 16));
  for (; entry >= 0 && entry + 46 <= directoryEnd; entry = bytes.indexOf(ZIP_DIRECTORY_ENTRY, entry + 46)) {
    size += bytes.readUInt32LE(entry + 24);
  }
  return size;
}

/** A sparse list: blank rows are holes. */
function cellsOf(sheet: WorkSheet, date1904: boolean): (string[] | undefined)[] {
  const data: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  const rows = data.map((cells) => Array.from(cells, (cell) => shown(cell, date1904)));
  // A cell that is merged down over several rows, such as a category, holds for each of them.
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    const value = rows[first.r]?.[first.c] ?? '';
    for (const cells of rows.slice(first.r + 1, last.r + 1)) {
      if (!cells?.some(Boolean)) continue;
      while (cells.length < first.c) cells.push('');
      cells[first.c] = value;
    }
  }
  return rows;
}

/** A cell as its author sees it: `15%`, `$50` and `007` are stored as 0.15, 50 and 7 with a format. */
function shown(cell: CellObject | undefined, date1904: boolean): string {
  if (cell?.v === undefined || cell.t === 'e') return '';
  if (typeof cell.v === 'boolean') return cell.v ? 'TRUE' : 'FALSE';
  if (typeof cell.v !== 'number') return String(cell.v);
  // A spreadsheet keeps 15 digits, and its General format would show only 11 of them.
  const plain = String(Number(cell.v.toPrecision(15)));
  if (cell.z === undefined || cell.z === 'General' || cell.z === '@') return plain;
  try {
    return SSF.format(LOCAL_DATES[cell.z] ?? cell.z, cell.v, { date1904 });
  } catch {
    return plain;
  }
}
