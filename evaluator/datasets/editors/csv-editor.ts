import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import type { Case } from '../case.js';
import { type Column, columnOf, fieldOf } from '../columns.js';
import { type CsvLayout, csvLayout, csvOptions, csvRows } from '../formats/csv.js';
import type { Editor } from '../formats/format.js';
import { guarded } from '../formats/formula-guard.js';
import { textOf } from '../values.js';
import { caseToRow } from './case-to-row.js';
import { withLinesAdded } from './splice.js';

type Cells = [column: string, value: unknown][];

export const csvEditor: Editor = {
  append(existing, path, cases) {
    const fresh = existing.trim() === '';
    const text = fresh ? `question${/\.(tsv|tab)$/i.test(path) ? '\t' : ','}reference\n` : existing;
    const layout = layoutToWrite(text, path);
    const names = [...layout.header.names];
    const rows = cases.map((testCase) => placed(cellsOf(testCase, names), names, []));
    const lines = rows.map((cells) => lineOf(cells, names.length, layout));
    return withLinesAdded(rewritten(layout, names, new Map()), lines);
  },

  setReference(text, path, rows, reference) {
    const layout = layoutToWrite(text, path);
    const names = [...layout.header.names];
    const cells = referenceCells([reference], names);
    const changed = [...csvRows(layout, path)]
      .filter((_, row) => rows.has(row))
      .map(({ record }): [number, string[]] => [record, placed(cells, names, [...(layout.records[record] ?? [])])]);
    return rewritten(layout, names, new Map(changed));
  },
};

/** A lone column has no delimiter yet: it gets the one that the file's name promises. */
function layoutToWrite(text: string, path: string): CsvLayout & { lone: boolean } {
  const layout = csvLayout(text, path);
  const lone = layout.header.names.length === 1 && /\.csv$/i.test(path);
  return { ...layout, lone, delimiter: lone ? ',' : layout.delimiter };
}

function cellsOf(testCase: Case, names: string[]): Cells {
  const { reference: _one, references: _several, steps: _steps, tags: _tags, ...plain } = caseToRow(testCase);
  const tags = Object.entries(testCase.tags);
  const bareTags = tags.filter(([, value]) => value === '').map(([name]) => name);
  const tagColumn = (name: string): string =>
    sameColumn(columnOf(name), { role: 'tag', name }) && name !== 'metadata' ? name : `tags.${name}`;
  return [
    ['question', testCase.question],
    ...referenceCells(testCase.references, names),
    ...Object.entries(plain),
    ...Object.entries(testCase.steps ?? {}).map(([name, target]): Cells[number] => [`steps.${name}`, target]),
    ...tags.map(([name, value]): Cells[number] => [tagColumn(name), value]),
    ['tags', bareTags.length > 0 ? bareTags : ''],
  ];
}

function referenceCells(references: string[], names: string[]): Cells {
  const fields = names.map(fieldOf);
  const asList = references.length > 1 || (fields.includes('references') && !fields.includes('reference'));
  return [
    ['reference', asList ? '' : references[0]],
    ['references', asList && references.length > 0 ? references : ''],
  ];
}

/** Puts each value under the column that already stands for it, or under one that is added to `names`. */
function placed(values: Cells, names: string[], cells: string[]): string[] {
  for (const [name, value] of values) {
    const wanted = columnOf(name);
    const rank = (index: number): number => {
      const column = columnOf(names[index] ?? '');
      return column.role === 'field' ? column.rank : 0;
    };
    const matching = [...names.keys()].filter((index) => sameColumn(columnOf(names[index] ?? ''), wanted));
    const [best] = matching.sort((a, b) => rank(a) - rank(b));
    const text = guarded(textOf(value));
    if (best !== undefined || text !== '') cells[best ?? names.push(name) - 1] = text;
  }
  return cells;
}

function sameColumn(a: Column, b: Column): boolean {
  if (a.role === 'field' || b.role === 'field') return a.role === 'field' && b.role === 'field' && a.field === b.field;
  return a.role === b.role && a.name === b.name;
}

function lineOf(cells: string[], width: number, { delimiter }: CsvLayout): string {
  const all = Array.from({ length: Math.max(width, cells.length) }, (_, column) => cells[column] ?? '');
  // A spreadsheet may split at any of these, which would start a new cell, and perhaps a formula.
  return stringify([all], { delimiter, eof: false, quoted_match: /[\r\n\t,;]/ });
}

/** Writes the changed records anew, and lengthens the others where columns were added. */
function rewritten(layout: CsvLayout & { lone: boolean }, names: string[], changed: Map<number, string[]>): string {
  const { text, header, records, delimiter } = layout;
  const added = names.slice(header.names.length).map(guarded);
  if (added.length === 0 && changed.size === 0) return text;
  const bytes = Buffer.from(text);
  const ends: number[] = [];
  parse(bytes, {
    ...csvOptions(layout.lone ? '\t' : delimiter),
    on_record: (_, info) => void ends.push(info.bytes),
  });
  const pieces = ends.map((end, record) => {
    const piece = bytes.toString('utf8', ends[record - 1] ?? 0, end);
    const cells = records[record] ?? [];
    const content = piece.replace(/(\r\n|\n|\r)$/, '');
    const lineEnd = piece.slice(content.length);
    if (record === header.index && added.length > 0) return content + delimiter + lineOf(added, 0, layout) + lineEnd;
    if (record <= header.index || !cells.some(Boolean)) return piece;
    const anew = changed.get(record) ?? (layout.lone && added.length > 0 ? cells : undefined);
    if (anew) return lineOf(anew, names.length, layout) + lineEnd;
    return content + delimiter.repeat(added.length > 0 ? Math.max(0, names.length - cells.length) : 0) + lineEnd;
  });
  return pieces.join('') + bytes.toString('utf8', ends.at(-1));
}
