import { latencyPerRunReport } from './recorder/latency-reports.js';
import { finalAnswerReport, stepPerformanceReport } from './recorder/performance-reports.js';
import { runMapReport } from './recorder/run-map-report.js';
import type { Report } from './report.js';
import { resultsReport } from './results-report.js';
import { evaluationsReport } from './write-back/evaluations-report.js';

/** The reports that each run adds its own text to. */
export function runByRunReports(): Report[] {
  return [
    resultsReport(),
    evaluationsReport(),
    runMapReport(),
    stepPerformanceReport(),
    finalAnswerReport(),
    latencyPerRunReport(),
  ];
}
