import { RESULTS_FILE } from '../results/read-experiment.js';
import type { ResultReport } from './report.js';

export function resultsReport(): ResultReport {
  return { file: RESULTS_FILE, add: (result) => `${JSON.stringify(result)}\n` };
}
