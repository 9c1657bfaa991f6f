import { htmlReport } from './html/html-report.js';
import { averageLatenciesReport, latencyPerRunReport } from './recorder/latency-reports.js';
import { finalAnswerReport, stepPerformanceReport } from './recorder/performance-reports.js';
import { performanceSummaryReport } from './recorder/performance-summary-report.js';
import { runMapReport } from './recorder/run-map-report.js';
import type { Report } from './report.js';
import { resultsReport } from './results-report.js';
import { summaryReport } from './summary-report.js';
import { evaluationsReport } from './write-back/evaluations-report.js';

/** The summary comes last: a folder that has one is whole. */
export function allReports(): Report[] {
  return [
    resultsReport(),
    htmlReport(),
    evaluationsReport(),
    runMapReport(),
    stepPerformanceReport(),
    finalAnswerReport(),
    latencyPerRunReport(),
    averageLatenciesReport(),
    performanceSummaryReport(),
    summaryReport(),
  ];
}
