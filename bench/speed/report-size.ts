import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { type Experiment, score } from '../../evaluator/experiments/score/score.js';
import { htmlReport } from '../../evaluator/reports/html/html-report.js';
import { FiguresTally } from '../../evaluator/results/figures-tally.js';
import { RESULTS_FILE, SUMMARY_FILE } from '../../evaluator/results/read-experiment.js';
import type { RunResult } from '../../evaluator/results/run-result.js';
import { startViewer } from '../../evaluator/viewer/server/start-viewer.js';
import { questionsFile } from '../../examples/hr-assistant/handbook.js';
import { record } from '../../examples/hr-assistant/record.js';
import { findChromium, startChromium } from '../../test/support/browser.js';

export interface ReportSize {
  runs: number;
  /** The target is under 10 MB. */
  reportBytes: number;
  resultsBytes: number;
  /** What choosing the runs and writing the page adds to each run. */
  reportMsPerRun: number;
  /** From navigation until the first screen is there, the median of five. The target is 2 s. Null with no Chromium. */
  openMs: number | null;
  /** The viewer's first page of runs, for which it reads them all, and a search after that. */
  viewer: { firstPageMs: number; searchMs: number };
}

const OPENINGS = 5;

/** The example's runs, copied under new ids up to 100,000, beside a baseline of 100. */
export async function measureReportSize(runs = 100_000): Promise<{ baseline: ReportSize; large: ReportSize }> {
  const folder = mkdtempSync(join(tmpdir(), 'otel-eval-bench-'));
  const browser = findChromium() ? await startChromium() : undefined;
  try {
    const sources = join(folder, 'traces.jsonl');
    await record('four-step', sources);
    const example = await score({ sources, dataset: questionsFile });
    return {
      baseline: await measure(example, 100, join(folder, 'baseline'), browser),
      large: await measure(example, runs, join(folder, 'large'), browser),
    };
  } finally {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

async function measure(example: Experiment, runs: number, folder: string, browser?: Browser): Promise<ReportSize> {
  const reportMs = await writeExperiment(example, runs, folder);
  const report = join(folder, 'report.html');
  return {
    runs,
    reportBytes: statSync(report).size,
    resultsBytes: statSync(join(folder, RESULTS_FILE)).size,
    reportMsPerRun: reportMs / runs,
    openMs: browser ? await openingMs(browser, report) : null,
    viewer: await viewerMs(folder),
  };
}

/** Returns the time that the HTML report took. */
async function writeExperiment({ summary, results }: Experiment, runs: number, folder: string): Promise<number> {
  mkdirSync(folder);
  const [report, tally, lines] = [htmlReport(), new FiguresTally(), openSync(join(folder, RESULTS_FILE), 'w')];
  let reportMs = 0;
  for (let n = 0; n < runs; n++) {
    const result = { ...(results[n % results.length] as RunResult), runId: crypto.randomUUID(), sessionId: `s${n}` };
    tally.add(result);
    writeSync(lines, `${JSON.stringify(result)}\n`);
    const start = performance.now();
    report.see?.(result);
    reportMs += performance.now() - start;
  }
  closeSync(lines);
  const whole = { ...summary, ...tally.figures() };
  writeFileSync(join(folder, SUMMARY_FILE), JSON.stringify(whole));
  return (
    reportMs + (await timed(async () => writeFileSync(join(folder, report.file), (await report.finish?.(whole)) ?? '')))
  );
}

async function openingMs(browser: Browser, report: string): Promise<number> {
  const times: number[] = [];
  for (let opening = 0; opening < OPENINGS; opening++) {
    const page = await browser.newPage();
    times.push(
      await timed(() => page.goto(pathToFileURL(report).href).then(() => page.getByText('How good is it?').waitFor())),
    );
    await page.close();
  }
  return times.sort((a, b) => a - b)[Math.floor(OPENINGS / 2)] ?? 0;
}

async function viewerMs(folder: string): Promise<ReportSize['viewer']> {
  const viewer = await startViewer({ folder, port: 0, warn: console.warn });
  const list = (search: string): Promise<number> =>
    timed(async () => {
      const response = await fetch(
        `${viewer.url}api/runs?${new URLSearchParams({ experiment: basename(folder), search })}`,
      );
      if (!response.ok) throw new Error(await response.text());
      await response.json();
    });
  try {
    return { firstPageMs: await list(''), searchMs: await list('leave') };
  } finally {
    await viewer.stop();
  }
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.dir(await measureReportSize(), { depth: null });
