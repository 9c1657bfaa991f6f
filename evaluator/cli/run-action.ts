import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../errors/input-error.js';
import { inNewExperimentFolder, replacementWarning } from '../experiments/experiment-folder.js';
import { catchUp } from '../experiments/run/catch-up.js';
import { savedShortfalls, tracesFileIn } from '../experiments/run/recording-file.js';
import type { RunSettings } from '../experiments/run/run-settings.js';
import { sendPhase } from '../experiments/run/send-phase.js';
import { openScorer } from '../experiments/score/scorer.js';
import { terminalSummary } from '../reports/terminal/terminal-summary.js';
import { DEFAULT_RESULTS_DIR, readSummary, SUMMARY_FILE } from '../results/read-experiment.js';
import { count } from '../results/wording.js';
import { fileSource } from '../spans/sources/file-source.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import type { Configuration } from './configuration/schema.js';
import { EXIT } from './exit-status.js';
import { interruptionSignal } from './interruption.js';
import { progressDisplay } from './progress.js';
import type { RunFlags } from './run.js';
import { scoreAndReport, writeCiReports } from './score-and-report.js';
import { given, type ScoringSettings, scoringSettings, warnOfUnreadPolicies } from './scoring-settings.js';
import { print, printJson, screenOf, warn } from './terminal.js';

/** Where chatbot-test-framework looks. */
const RECORDER_CONFIGURATION = 'configs/test_config.yaml';

interface Phases {
  sends: boolean;
  judges: boolean;
  measures: boolean;
}

export async function runAction(flags: RunFlags): Promise<number> {
  const configuration = await loadConfiguration(flags.config, RECORDER_CONFIGURATION);
  const phases = phasesOf(flags);
  const settings = runSettings(configuration, flags, phases);
  const resultsDir = configuration.resultsDir ?? DEFAULT_RESULTS_DIR;
  const named = flags.out ?? (flags.runId && join(resultsDir, flags.runId));
  if (flags.dryRun && phases.sends) {
    throw new InputError(
      "--dry-run needs the answers to count the judge's calls: use --phase1, then --phase2 --dry-run.",
    );
  }
  warnOfIdleFlags(flags, phases);
  if (phases.judges) warnOfUnreadPolicies(settings);
  if (named) return runPhases(named, phases, settings, flags);
  if (!phases.sends) throw new InputError('A later phase needs the --run-id that the questions were sent with.');
  return inNewExperimentFolder(resultsDir, (folder) => runPhases(folder, phases, settings, flags));
}

function phasesOf({ phase = [], phase1, phase2, phase3, fullRun }: RunFlags): Phases {
  const chosen = [phase1, phase2, phase3].map((flag, index) => flag === true || phase.includes(String(index + 1)));
  const [sends = true, judges = true, measures = true] = fullRun || !chosen.includes(true) ? [] : chosen;
  return { sends, judges, measures };
}

/** A gate that is passed over in silence would look like one that held. */
function warnOfIdleFlags(flags: RunFlags, { sends, judges, measures }: Phases): void {
  const warnOf = (phase: number, names: (keyof RunFlags)[]): void => {
    const idle = names.filter((name) => flags[name] !== undefined).map((name) => `--${name}`);
    if (idle.length > 0) warn(`Only phase ${phase} heeds ${idle.join(', ')}, and it is not being run.`);
  };
  if (!sends) warnOf(1, ['tag', 'replicas', 'param', 'delay', 'timeout']);
  const reports = measures ? [] : (['junit', 'markdown'] as const);
  if (!judges) warnOf(2, ['min', 'baseline', 'export', 'judge', ...reports]);
}

function runSettings(configuration: Configuration, flags: RunFlags, phases: Phases): RunSettings & ScoringSettings {
  const { replicas, tag: tags, concurrency, delay: delaySeconds, timeout: timeoutSeconds } = flags;
  const { target, traces, source } = configuration;
  if (timeoutSeconds === 0) throw new InputError('--timeout must be above 0.');
  return {
    ...scoringSettings(configuration, flags),
    // Only the second phase needs the judge and its key, or gives the verdicts that gates and exports are about.
    ...(!phases.judges && { judge: undefined, thresholds: {}, min: {}, baseline: undefined, export: {} }),
    ...given({ replicas, tags }),
    traces,
    source,
    target: target && { ...target, ...given({ concurrency, delaySeconds, timeoutSeconds }) },
    parameters: { ...configuration.parameters, ...flags.param },
  };
}

async function runPhases(
  folder: string,
  phases: Phases,
  settings: RunSettings & ScoringSettings,
  flags: RunFlags,
): Promise<number> {
  const signal = interruptionSignal();
  const control = { warn, signal, progress: progressDisplay() };
  if (phases.sends) {
    // The judge and the metrics are checked first: a missing key must not come to light after the last question.
    const { cases } = await openScorer(settings, { warn: () => {} });
    const { batches, incomplete } = await sendPhase(folder, cases, settings, control);
    if (!phases.judges && !phases.measures) return reportSent(folder, batches.length, incomplete, flags);
  } else if (!phases.judges && isScored(folder)) {
    const summary = readSummary(folder);
    if (flags.json) printJson({ folder, ...summary });
    else print(terminalSummary(summary, screenOf(process.stdout)));
    await writeCiReports(summary, folder, flags);
    return EXIT.done;
  } else await catchUp(folder, settings, control);

  const incomplete = savedShortfalls(folder);
  // Every case may have its answer, but an exit status of 0 would pass for gates that held.
  if (signal.aborted && incomplete.length === 0) {
    incomplete.push(`Interrupted before any judge, gate or export. To finish: ${secondPhaseCommand(folder, flags)}`);
  }
  return scoreAndReport({
    sources: [fileSource([tracesFileIn(folder)])],
    folder,
    // After Ctrl-C the answers that came are still scored, but by nothing that takes time or money.
    settings: signal.aborted ? { ...settings, judge: undefined, thresholds: {}, min: {}, export: {} } : settings,
    flags,
    signal: signal.aborted ? new AbortController().signal : signal,
    incomplete,
    // The first phase has said so while there was time to stop, and a later one is there to write these reports.
    warn: (message) => {
      if (message !== replacementWarning(folder)) warn(message);
    },
  });
}

/** Judging measures latency too, and measuring again would replace the judge's scores. */
function isScored(folder: string): boolean {
  const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Number.NaN;
  return changedAt(join(folder, SUMMARY_FILE)) >= changedAt(tracesFileIn(folder));
}

function secondPhaseCommand(folder: string, flags: RunFlags): string {
  const place = flags.out === undefined ? `--run-id ${basename(folder)}` : `--out ${folder}`;
  const config = flags.config === undefined ? '' : ` --config ${flags.config}`;
  return `otel-eval run${config} ${place} --phase2`;
}

function reportSent(folder: string, sent: number, incomplete: string[], flags: RunFlags): number {
  for (const reason of incomplete) warn(reason);
  if (flags.json) printJson({ folder, sent, incomplete });
  else print(`Held ${count(sent, 'conversation')}. To score them: ${secondPhaseCommand(folder, flags)}\n`);
  return incomplete.length > 0 ? EXIT.incomplete : EXIT.done;
}
