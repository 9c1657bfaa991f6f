import { latencyPerRunReport } from './recorder/latency-reports.js';
import { finalAnswerReport, stepPerformanceReport } from './recorder/performance-reports.js';
import { runMapReport } from './recorder/run-map-report.js';
import type { Report, ResultReport } from './report.js';
import { resultsReport } from './results-report.js';
import { evaluationsReport } from './write-back/evaluations-report.js';

export function resultReports(): ResultReport[] {
  return [resultsReport(), runMapReport(), stepPerformanceReport(), finalAnswerReport(), latencyPerRunReport()];
}

/** The reports that each run adds its own text to. */
export function runByRunReports(): Report[] {
  return [...resultReports(), evaluationsReport()];
}
