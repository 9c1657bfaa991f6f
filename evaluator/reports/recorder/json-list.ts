import type { RunResult } from '../../results/run-result.js';
import type { Report } from '../report.js';

/** A JSON array, written one entry to a line as the runs come. */
export function jsonListReport(file: string, entriesOf: (result: RunResult) => object[]): Report {
  let separator = '\n';
  return {
    file,
    start: () => '[',
    add(result) {
      let text = '';
      for (const entry of entriesOf(result)) {
        text += separator + JSON.stringify(entry);
        separator = ',\n';
      }
      return text;
    },
    finish: () => '\n]\n',
  };
}
