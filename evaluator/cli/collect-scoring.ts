import { join } from 'node:path';
import { InputError, messageOf } from '../errors/input-error.js';
import { sparingly } from '../experiments/collect/sparingly.js';
import { LIVE_DEFAULTS, type LiveSettings, type LiveStatus } from '../experiments/live/live-settings.js';
import { startLiveThread } from '../experiments/live/live-thread.js';
import { terminalSummary, whereFilesAre } from '../reports/terminal/terminal-summary.js';
import { DEFAULT_RESULTS_DIR } from '../results/read-experiment.js';
import { count, thousands } from '../results/wording.js';
import type { CollectFlags } from './collect.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import { EXIT } from './exit-status.js';
import { queueSettings } from './queue-flags.js';
import { given, scoringSettings } from './scoring-settings.js';
import { complain, isTerminal, print, say, screenOf, showStatus, warn } from './terminal.js';

/** What the receiver knows of the scoring beside it. */
export interface Watch {
  status?: LiveStatus | 'failed';
  /** The newest full file that the scoring no longer needs. */
  readFile: string;
}

export async function liveSettings(flags: CollectFlags): Promise<LiveSettings> {
  const configuration = await loadConfiguration(flags.config);
  // Gates belong to a scoring that ends.
  const { export: target, ...scoring } = scoringSettings({ ...configuration, min: undefined }, flags);
  const { quietTime: quietTimeSeconds, rootTimeout: rootTimeoutSeconds, maxSpans, doubted, results } = flags;
  if (!scoring.judge && (flags.sample !== undefined || doubted)) {
    throw new InputError(
      `${doubted ? '--doubted' : '--sample'} chooses the runs for the judge. Name one with --judge. ` +
        'The built-in metrics score every run.',
    );
  }
  return {
    ...LIVE_DEFAULTS,
    doubted: false,
    ...configuration.live,
    ...given({ quietTimeSeconds, rootTimeoutSeconds, maxSpans, doubted }),
    file: flags.out,
    folder: results ?? join(configuration.resultsDir ?? DEFAULT_RESULTS_DIR, 'live'),
    scoring,
    export: target,
    queue: queueSettings(configuration, flags),
  };
}

/** Starts the scoring, and returns what ends it and gives the exit status. If it fails, receiving goes on. */
export async function startScoring(settings: LiveSettings, watch: Watch): Promise<() => Promise<number>> {
  const thread = await startLiveThread(settings, {
    say,
    warn: sparingly(warn),
    status(status, readFile) {
      Object.assign(watch, { status, readFile });
      const waiting = status.openTraces + status.waitingSessions;
      if (isTerminal(process.stderr)) showStatus(`${count(status.runs, 'run')} scored, ${thousands(waiting)} waiting`);
    },
  });
  const ended = thread.ended.catch((error: unknown) => {
    watch.status = 'failed';
    const reason = error instanceof InputError || !(error instanceof Error) ? messageOf(error) : error.stack;
    complain(`${reason}\nScoring has stopped, and receiving goes on. The next start scores what came in between.`);
  });
  return async () => {
    thread.stop();
    const outcome = await ended;
    if (!outcome) return EXIT.incomplete;
    const { summary, unfinished } = outcome;
    const report = whereFilesAre(settings.folder);
    if (summary.runs > 0) print(`${terminalSummary(summary, screenOf(process.stdout))}\n${report}\n`);
    else say('No run was scored.');
    const isShown = summary.runs > 0 && process.stdout.isTTY;
    for (const reason of [...(isShown ? [] : summary.incomplete), ...unfinished]) warn(reason);
    return summary.incomplete.length + unfinished.length > 0 ? EXIT.incomplete : EXIT.done;
  };
}
