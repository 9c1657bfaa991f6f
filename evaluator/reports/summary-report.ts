import { SUMMARY_FILE } from '../results/read-experiment.js';
import type { Report } from './report.js';

export function summaryReport(): Report {
  return { file: SUMMARY_FILE, finish: (summary) => `${JSON.stringify(summary, null, 2)}\n` };
}
