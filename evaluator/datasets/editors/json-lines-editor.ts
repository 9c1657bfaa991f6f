import { parseDocument } from 'yaml';
import type { Editor } from '../formats/format.js';
import { jsonLinesOf } from '../formats/json-lines.js';
import { caseToRow } from './case-to-row.js';
import { referenceSplices } from './reference-splices.js';
import { spliced, withLinesAdded } from './splice.js';

export const jsonLinesEditor: Editor = {
  append: (text, _path, cases) =>
    withLinesAdded(
      text,
      cases.map((testCase) => JSON.stringify(caseToRow(testCase))),
    ),

  setReference(text, _path, rows, reference) {
    const lines = [...jsonLinesOf(text)].filter(({ value }) => value !== undefined).filter((_, row) => rows.has(row));
    return spliced(
      text,
      lines.map(({ start, end, value }) => {
        const line = text.slice(start, end);
        return {
          start,
          end,
          text: spliced(line, referenceSplices(line, parseDocument(line).contents, value, reference)),
        };
      }),
    );
  },
};
