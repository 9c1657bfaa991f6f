import { parseJson } from '../parse-json.js';
import { rowsOf } from './document.js';
import type { ReadText } from './format.js';

export interface JsonLine {
  number: number;
  start: number;
  end: number;
  /** Undefined where the line is broken. */
  value: unknown;
}

export const readJsonLines: ReadText = (text, path, sink) => {
  for (const { number, value, end } of jsonLinesOf(text)) {
    if (value === undefined) sink.warn(`${path}, line ${number} is not valid JSON, and was skipped.`);
    else if (number > 1 || text.slice(end).trim() !== '') sink.row(value, `line ${number}`);
    // A file of one line may as well be a whole document.
    else for (const { row } of rowsOf(value).rows) sink.row(row, 'line 1');
  }
};

export function* jsonLinesOf(text: string): Generator<JsonLine> {
  let number = 0;
  for (const { 1: line = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    // Files that were joined end to end keep a byte-order mark, which counts as white space here.
    const content = line.trim().replace(/,$/, '');
    if (content === '' || content.startsWith('#') || content.startsWith('//')) continue;
    const start = index + line.length - line.trimStart().length;
    let value: unknown;
    try {
      value = parseJson(content);
    } catch {
      value = undefined;
    }
    yield { number, start, end: start + content.length, value };
  }
}
