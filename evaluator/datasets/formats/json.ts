import { InputError, messageOf } from '../../errors/input-error.js';
import { parseJson } from '../parse-json.js';
import { rowsOf } from './document.js';
import type { ReadText } from './format.js';

export const readJson: ReadText = (text, path, sink) => {
  for (const [index, { row }] of rowsOf(jsonDocument(text, path)).rows.entries()) sink.row(row, `case ${index + 1}`);
};

export function jsonDocument(text: string, path: string): unknown {
  try {
    return text.trim() === '' ? undefined : parseJson(text);
  } catch (error) {
    const [, cause = messageOf(error), position] =
      /^(.*?)(?: in JSON)? at position (\d+)/s.exec(messageOf(error)) ?? [];
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new InputError(`${path}${line} is not valid JSON: ${cause.replace(/[\s\p{Cc}]+/gu, ' ')}.`);
  }
}
