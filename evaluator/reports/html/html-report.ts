import type { Report } from '../report.js';
import { terminalSummary } from '../terminal/terminal-summary.js';
import { pageHtml } from './page-html.js';
import { summaryJson } from './shorten.js';
import { WorstRuns } from './worst-runs.js';

const MOST_PLAIN_CHARACTERS = 20_000;

export function htmlReport(): Report {
  const runs = new WorstRuns();
  return {
    file: 'report.html',
    see: (result) => runs.add(result),
    finish: (summary) =>
      pageHtml({
        title: `${summary.experiment} · otel-eval`,
        data: `{"kind":"report","summary":${summaryJson(summary)},"runs":[${runs.jsons().join(',')}]}`,
        plainText: terminalSummary(summary, { width: 100, colour: false }).slice(0, MOST_PLAIN_CHARACTERS),
      }),
  };
}
