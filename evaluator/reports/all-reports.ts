import { htmlReport } from './html/html-report.js';
import { averageLatenciesReport } from './recorder/latency-reports.js';
import { performanceSummaryReport } from './recorder/performance-summary-report.js';
import type { Report } from './report.js';
import { runByRunReports } from './run-by-run-reports.js';
import { summaryReport } from './summary-report.js';

/** The summary comes last: a folder that has one is whole. */
export function allReports(): Report[] {
  return [...runByRunReports(), htmlReport(), averageLatenciesReport(), performanceSummaryReport(), summaryReport()];
}
