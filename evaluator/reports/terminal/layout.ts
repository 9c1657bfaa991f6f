import picocolors from 'picocolors';
import stringWidth from 'string-width';
import type { GateResult } from '../../results/summary.js';
import { oneLine } from '../../results/wording.js';

export interface Screen {
  width: number;
  colour: boolean;
}

export type Colours = ReturnType<typeof picocolors.createColors>;

/** Measuring other scripts loads a segmenter, which most summaries can do without. */
const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));

export const coloursOf = (screen: Screen): Colours => picocolors.createColors(screen.colour);

/** Columns of text. The first `textColumns` are set left and the figures right; a column with no content is left out. */
export function table(header: string[], rows: string[][], colours: Colours, textColumns = 1): string[] {
  const columns = header
    .map((title, index) => ({ title, index, cells: rows.map((row) => row[index] ?? '') }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''))
    .map((column) => ({ ...column, width: Math.max(...[column.title, ...column.cells].map((c) => widthOf(c))) }));
  const line = (cells: string[]): string =>
    columns
      .map(({ index, width }) => {
        const cell = cells[index] ?? '';
        const padding = ' '.repeat(width - widthOf(cell));
        return index < textColumns ? cell + padding : padding + cell;
      })
      .join('  ')
      .trimEnd();
  return rows.length > 0 ? [colours.dim(line(header)), ...rows.map(line)] : [];
}

/** Draws a table, emptying one column of `spare` after another until it fits the width. */
export function fitted(
  rows: string[][],
  spare: number[],
  width: number,
  draw: (rows: string[][]) => string[],
): string[] {
  const lines = draw(rows);
  const [column, ...others] = spare;
  if (column === undefined || lines.every((line) => widthOf(line) <= width)) return lines;
  return fitted(
    rows.map((row) => row.with(column, '')),
    others,
    width,
    draw,
  );
}

/** Breaks at spaces only, so that a path or an address stays in one piece. */
export function wrap(text: string, width: number, firstIndent = '', indent = firstIndent): string[] {
  const lines: string[] = [];
  let line: string | undefined;
  for (const word of text.split(' ')) {
    if (line === undefined) line = firstIndent + word;
    else if (widthOf(`${line} ${word}`) <= width) line += ` ${word}`;
    else {
      lines.push(line);
      line = indent + word;
    }
  }
  return [...lines, line ?? ''];
}

export function bar(share: number, width: number): [filled: string, empty: string] {
  const filled = Math.round(Math.min(1, Math.max(0, share)) * width);
  return ['█'.repeat(filled), '░'.repeat(width - filled)];
}

export function remarkLines(remarks: string[], { width }: Screen, colours: Colours): string[] {
  return remarks.flatMap((remark) => wrap(oneLine(remark, 600), width, `${colours.yellow('!')} `, '  '));
}

export function gateLines(gates: GateResult[], { width }: Screen, colours: Colours): string[] {
  return gates.flatMap(({ gate, passed, explanation }) => {
    const mark = passed ? colours.green('✓ gate passed') : colours.red('✗ gate failed');
    return wrap(oneLine(`${gate}: ${explanation}`), width, `${mark}  `, '  ');
  });
}

/** Sections with a blank line between them; empty ones are left out. */
export function sections(parts: string[][]): string {
  return `${parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
