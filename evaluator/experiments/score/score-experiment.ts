import { basename, resolve } from 'node:path';
import { InputError } from '../../errors/input-error.js';
import { allReports } from '../../reports/all-reports.js';
import { ReportFolder } from '../../reports/report-folder.js';
import { FailureSample } from '../../results/failure-sample.js';
import { FiguresTally } from '../../results/figures-tally.js';
import type { RunResult } from '../../results/run-result.js';
import type { Summary } from '../../results/summary.js';
import { count } from '../../results/wording.js';
import { SessionStore } from '../../runs/sessions/session-store.js';
import type { SpanSource } from '../../spans/span-source.js';
import { checkReplaceable, experimentName } from '../experiment-folder.js';
import { openBaseline } from './baseline.js';
import { gatherSpans, isServer, nothingToScore, warnOfCutSessions } from './gather-spans.js';
import { scoreSessions } from './score-sessions.js';
import type { ScoreControl, ScoreSettings } from './score-settings.js';
import { openScorer } from './scorer.js';
import { summarise } from './summarise.js';
import { tuneEngine } from './tune-engine.js';
import { unseenNames } from './unseen-names.js';

export interface Destination {
  /** Receives the reports. */
  folder?: string;
  take?(result: RunResult): void;
  /** Why the input is already known to be partial. */
  incomplete?: string[];
}

/** The whole way: sources, spans, runs, scores, root cause, reports. */
export async function scoreExperiment(
  sources: SpanSource[],
  settings: ScoreSettings,
  { folder, take, incomplete = [] }: Destination,
  control: ScoreControl,
): Promise<Summary> {
  // A caller that takes the results, as the library's does, keeps its process as it is.
  if (!take) tuneEngine();
  const scorer = await openScorer(settings, control);
  const baseline =
    settings.baseline === undefined ? undefined : await openBaseline(settings.baseline, settings.maxDrop);
  if (folder !== undefined) checkReplaceable(folder, control.warn);
  const reports = folder === undefined ? undefined : new ReportFolder(folder, allReports());
  const store = new SessionStore(settings.attributes);
  try {
    const skippedRecords = await gatherSpans(sources, store, control);
    const sessions = store.sessions();
    const firstSessions = sessions.slice(0, 20);
    warnOfCutSessions(store, control);

    const tally = new FiguresTally();
    const sample = new FailureSample();
    let unsampledRuns = 0;
    const work = { store, sessions, scorer, settings, control, withTexts: reports !== undefined };
    const stopped = await scoreSessions(work, (scored) => {
      for (const result of scored.results) {
        tally.add(result);
        sample.add(result);
        baseline?.add(result);
        take?.(result);
      }
      reports?.add(scored.results, scored.texts);
      scorer.cases?.record(scored.matches);
      unsampledRuns += scored.unsampledRuns;
    });

    const figures = tally.figures();
    if (figures.runs === 0 && stopped === undefined) {
      if (unsampledRuns > 0)
        throw new InputError(`The sample holds none of ${count(unsampledRuns, 'run')}. Raise --sample.`);
      const spanNames = firstSessions.flatMap((session) => store.spansOf(session).map(({ name }) => name));
      throw nothingToScore(sources, store, spanNames);
    }
    for (const warning of unseenNames(scorer, settings, figures)) control.warn(warning);
    const input = {
      sources: sources.map(({ name }) => name),
      spans: store.spanCount,
      sessions: store.sessionCount,
      skippedRecords,
      unsampledRuns,
    };
    const experiment = folder === undefined ? experimentName() : basename(resolve(folder));
    const dryRun = control.dryRun ?? false;
    const findings = { experiment, figures, failures: sample.failures, input, incomplete, stopped, dryRun };
    const alone = await summarise(findings, scorer, {
      ...settings,
      jaegerUrl: settings.jaegerUrl ?? jaegerAmong(sources),
    });
    const summary = baseline?.compared(alone) ?? alone;
    await reports?.finish(summary);
    return summary;
  } finally {
    store.close();
    reports?.discard();
  }
}

/** Traces that were read from Jaeger can be linked to there. */
function jaegerAmong(sources: SpanSource[]): string | undefined {
  return sources.find(isServer)?.name.replace(/\/(?:search|trace|api)(?:\/.*)?$/, '');
}
