import { parse } from 'csv-parse/sync';
import type { TextFormat } from './format.js';

export const csv: TextFormat = {
  read(text, _path, sink) {
    const rows = parse(text, { columns: true, trim: true, relax_quotes: true, skip_empty_lines: true });
    for (const [index, row] of rows.entries()) sink.row(row, `row ${index + 2}`);
  },
};
