import { parseJson } from '../parse-json.js';
import type { TextFormat } from './format.js';

export const jsonLines: TextFormat = {
  read(text, path, sink) {
    let number = 0;
    for (const line of text.split(/\r\n?|\n/)) {
      number++;
      if (/^\s*(#|\/\/|$)/.test(line)) continue;
      let row: unknown;
      try {
        row = parseJson(line.trim());
      } catch {
        sink.warn(`${path}, line ${number} is not valid JSON, and was skipped.`);
        continue;
      }
      sink.row(row, `line ${number}`);
    }
  },
};
