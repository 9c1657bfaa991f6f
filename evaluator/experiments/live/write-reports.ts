import { basename, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../errors/input-error.js';
import { allReports } from '../../reports/all-reports.js';
import { ReportFolder } from '../../reports/report-folder.js';
import { resultTexts } from '../../reports/run-texts.js';
import { EVALUATIONS_FILE } from '../../reports/write-back/evaluations-report.js';
import { FiguresTally } from '../../results/figures-tally.js';
import type { RunResult } from '../../results/run-result.js';
import type { DatasetSummary, Summary } from '../../results/summary.js';
import { count } from '../../results/wording.js';
import { compare } from '../../runs/sessions/merge-batches.js';
import type { CaseBook } from '../score/case-book.js';
import type { Scorer } from '../score/scorer.js';
import { summarise } from '../score/summarise.js';
import type { Ledger, Session, StoredRun, Trace } from './ledger.js';
import type { LiveSettings } from './live-settings.js';

const RUNS_AT_ONCE = 64;
const UNMATCHED_EXAMPLES = 10;

/** What an experiment's folder is made of. */
export interface Contents {
  folder: string;
  sessions: Session[];
  traces: Trace[];
  incomplete: string[];
}

/** Writes every report anew from the stored results, in the order in which `score` writes them. */
export async function writeReports(
  { folder, sessions, traces, incomplete }: Contents,
  { journal, counts }: Ledger,
  scorer: Scorer,
  settings: LiveSettings,
): Promise<Summary> {
  const runs = runsInOrder(sessions, traces);
  const input = {
    sources: [settings.file],
    spans: traces.reduce((sum, { parts }) => parts.reduce((more, { spans }) => more + spans, sum), 0),
    sessions: sessions.length,
    skippedRecords: counts.skipped,
    unsampledRuns: 0,
  };
  const reasons = [...incomplete, ...unjudged(sessions, scorer)];
  const reports = new ReportFolder(folder, allReports());
  const tally = new FiguresTally();
  const matches = new Matches();
  try {
    for (let first = 0; first < runs.length; first += RUNS_AT_ONCE) {
      const batch = runs.slice(first, first + RUNS_AT_ONCE);
      const results = batch.map((run) => JSON.parse(journal.read(run.result)) as RunResult);
      for (const result of results) {
        tally.add(result);
        matches.add(result);
      }
      const carriers = batch.map((run) => journal.read(run.carriers)).join('');
      reports.add(results, { ...resultTexts(results), [EVALUATIONS_FILE]: carriers });
      await setImmediate();
    }
    const experiment = basename(resolve(folder));
    const findings = { experiment, figures: tally.figures(), failures: [], input, incomplete: reasons };
    const whole = await summarise(
      { ...findings, stopped: undefined, dryRun: false, interim: true },
      scorer,
      settings.scoring,
    );
    const dataset = whole.dataset && scorer.cases ? { ...whole.dataset, ...matches.summary(scorer.cases) } : null;
    const summary = { ...whole, dataset };
    await reports.finish(summary);
    return summary;
  } finally {
    reports.discard();
  }
}

function runsInOrder(sessions: Session[], traces: Trace[]): StoredRun[] {
  const starts = new Map<string, number>();
  for (const { completed } of traces) {
    for (const [id, startUs] of completed?.sessions ?? []) starts.set(id, Math.min(startUs, starts.get(id) ?? startUs));
  }
  return sessions
    .map(({ id, runs }) => ({ id, runs, startUs: starts.get(id) ?? 0 }))
    .sort((a, b) => a.startUs - b.startUs || compare(a.id, b.id))
    .flatMap(({ runs }) => runs);
}

function unjudged(sessions: Session[], { judge }: Scorer): string[] {
  const amount = sessions.filter(({ gap }) => gap === 'unjudged').length;
  if (amount === 0 || !judge?.stopped.aborted) return [];
  return [`${messageOf(judge.stopped.reason)} Only the built-in metrics scored ${count(amount, 'session')}.`];
}

/** Counted from the results, since the case book would count a run again each time that it is replaced. */
class Matches {
  readonly #caseIds = new Set<string>();
  readonly #unmatchedQuestions: string[] = [];
  #runsWithoutCase = 0;

  add({ caseId, question }: RunResult): void {
    if (caseId !== null) this.#caseIds.add(caseId);
    else {
      this.#runsWithoutCase++;
      if (question !== null && this.#unmatchedQuestions.length < UNMATCHED_EXAMPLES)
        this.#unmatchedQuestions.push(question);
    }
  }

  summary({ cases }: CaseBook): Partial<DatasetSummary> {
    return {
      casesWithoutRun: cases.filter(({ id }) => !this.#caseIds.has(id)).map(({ id, question }) => ({ id, question })),
      runsWithoutCase: this.#runsWithoutCase,
      unmatchedQuestions: this.#unmatchedQuestions,
    };
  }
}
