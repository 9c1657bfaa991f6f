import type { RunResult } from '../../results/run-result.js';
import type { ResultReport } from '../report.js';

/** A JSON array, written one entry to a line as the runs come. */
export function jsonListReport(file: string, entriesOf: (result: RunResult) => object[]): ResultReport {
  return {
    file,
    start: () => '[',
    separator: ',',
    add: (result) =>
      entriesOf(result)
        .map((entry) => `,\n${JSON.stringify(entry)}`)
        .join(''),
    finish: () => '\n]\n',
  };
}
