import { RESULTS_FILE } from '../results/read-experiment.js';
import type { Report } from './report.js';

export function resultsReport(): Report {
  return { file: RESULTS_FILE, add: (result) => `${JSON.stringify(result)}\n` };
}
