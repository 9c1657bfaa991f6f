import { isNode, isSeq, parseAllDocuments, stringify, type YAMLSeq } from 'yaml';
import { InputError } from '../../errors/input-error.js';
import { rowsOf } from '../formats/document.js';
import type { Editor } from '../formats/format.js';
import { jsonDocument } from '../formats/json.js';
import { yamlDocuments } from '../formats/yaml.js';
import { caseToRow } from './case-to-row.js';
import { columnAt, endOf, inline, referenceSplices } from './reference-splices.js';
import { lineEndOf, type Splice, spliced, withLinesAdded } from './splice.js';

export const jsonEditor = documentEditor(
  (text, path) => [jsonDocument(text, path)],
  (rows) => JSON.stringify(rows, null, 2).split('\n'),
);

export const yamlEditor = documentEditor(yamlDocuments, yamlLines);

/** JSON is YAML too, so one parser tells where each value stands in either. It is too slow for plain reading. */
function documentEditor(
  read: (text: string, path: string) => unknown[],
  linesOf: (rows: unknown[]) => string[],
): Editor {
  return {
    append(text, path, cases) {
      const rows = cases.map(caseToRow);
      const documents = read(text, path);
      const last = documents.at(-1);
      if (last === undefined || last === null) return withLinesAdded(text, linesOf(rows));
      const { list } = rowsOf(last);
      if (!list && linesOf === yamlLines) return withLinesAdded(text, ['---', ...linesOf(rows)]);
      const node = list && parseAllDocuments(text).at(-1)?.getIn(list, true);
      if (!isSeq(node)) throw new InputError('its cases are not in a plain list');
      if (node.items.length === 0 && list?.length === 0) {
        return spliced(text, [
          { start: node.range?.[0] ?? 0, end: endOf(node, text), text: linesOf(rows).join(lineEndOf(text)) },
        ]);
      }
      return spliced(text, [node.flow ? inBrackets(node, rows, text) : inBlock(node, rows, text)]);
    },

    setReference(text, path, rows, reference) {
      const trees = parseAllDocuments(text);
      const splices = read(text, path)
        .flatMap((document, index) => rowsOf(document).rows.map((found) => ({ ...found, tree: trees[index] })))
        .filter((_, row) => rows.has(row))
        .flatMap(({ row, path, tree }) => referenceSplices(text, path && tree?.getIn(path, true), row, reference));
      return spliced(text, splices);
    },
  };
}

function yamlLines(rows: unknown[]): string[] {
  // Version 1.1 puts quotes around `no` and `2024-01-02`, which other tools would take for more than text.
  const text = stringify(rows, { lineWidth: 0, compat: 'yaml-1.1', aliasDuplicateObjects: false });
  const unprintable = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/.test(text);
  return unprintable ? rows.map((row) => `- ${inline(row)}`) : text.split('\n').slice(0, -1);
}

function inBlock(list: YAMLSeq, rows: unknown[], text: string): Splice {
  const indent = ' '.repeat(columnAt(text, list.range?.[0] ?? 0));
  const end = endOf(list, text);
  const start = end + text.slice(end).search(/[\r\n]|$/);
  const lineEnd = lineEndOf(text);
  return {
    start,
    end: start,
    text: yamlLines(rows)
      .map((line) => lineEnd + (line && indent + line))
      .join(''),
  };
}

/** Lays the new items out as the last one is: all on one line, a line each, or spread over lines. */
function inBrackets(list: YAMLSeq, rows: unknown[], text: string): Splice {
  const opening = (list.range?.[0] ?? 0) + 1;
  const last = list.items.at(-1);
  if (!isNode(last)) return { start: opening, end: opening, text: rows.map(inline).join(', ') };
  const [start, end] = [last.range?.[0] ?? 0, endOf(last, text)];
  const before = text.slice(start - columnAt(text, start), start);
  const gap = before.trim() === '' ? lineEndOf(text) + before : ' ';
  const indent = gap !== ' ' && /\n([ \t]+)/.exec(text.slice(start, end))?.[1]?.slice(before.length);
  const layOut = (row: unknown): string =>
    indent ? JSON.stringify(row, null, indent).replaceAll('\n', gap) : inline(row);
  return { start: end, end, text: rows.map((row) => `,${gap}${layOut(row)}`).join('') };
}
