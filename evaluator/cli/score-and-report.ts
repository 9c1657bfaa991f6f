import { InputError } from '../errors/input-error.js';
import type { QueueSettings } from '../experiments/queue/queue-settings.js';
import { scoreExperiment } from '../experiments/score/score-experiment.js';
import type { ScoreControl } from '../experiments/score/score-settings.js';
import { junitXml } from '../reports/ci/junit.js';
import { markdownSummary } from '../reports/ci/markdown.js';
import { terminalSummary, whereFilesAre } from '../reports/terminal/terminal-summary.js';
import { writeOutput } from '../reports/write-output.js';
import { readResults } from '../results/read-experiment.js';
import type { Summary } from '../results/summary.js';
import { count, thousands } from '../results/wording.js';
import type { SpanSource } from '../spans/span-source.js';
import { EXIT } from './exit-status.js';
import { progressDisplay } from './progress.js';
import type { ScoringFlags } from './scoring-flags.js';
import type { ScoringSettings } from './scoring-settings.js';
import { complain, print, printJson, say, screenOf, warn } from './terminal.js';

interface Scoring {
  sources: SpanSource[];
  folder: string;
  settings: ScoringSettings;
  flags: Pick<ScoringFlags, 'json' | 'dryRun' | 'junit' | 'markdown' | 'maxDrop'>;
  signal: AbortSignal;
  incomplete?: string[];
  queue?: QueueSettings;
  warn?: ScoreControl['warn'];
}

/** Scores, prints the summary and exports; returns the exit status. */
export async function scoreAndReport({
  sources,
  folder,
  settings,
  flags,
  signal,
  incomplete,
  queue,
  warn: warnOfScoring = warn,
}: Scoring): Promise<number> {
  const show = progressDisplay();
  const control: ScoreControl = {
    warn: warnOfScoring,
    signal,
    dryRun: flags.dryRun,
    progress: (now) =>
      now.phase === 'reading' ? show('Reading spans', now.spans) : show('Scoring sessions', now.sessions, now.total),
  };
  if (flags.maxDrop !== undefined && settings.baseline === undefined) {
    warn('--max-drop gates nothing without an experiment to fall from. Add --baseline DIR.');
  }
  if (flags.dryRun) {
    if (!settings.judge) throw new InputError("--dry-run counts a judge's calls. Name one with --judge.");
    printEstimate(await scoreExperiment(sources, settings, {}, control), flags.json);
    return EXIT.done;
  }

  const { export: target = {} } = settings;
  const writeBack = Object.values(target).some(Boolean)
    ? await import('../reports/write-back/export-experiment.js')
    : undefined;
  writeBack?.checkExport(
    target,
    sources.map(({ name }) => name),
  );

  const elsewhere =
    queue && (await (await import('../experiments/queue/open-queue.js')).openQueue(queue, settings, control));
  const summary = await scoreExperiment(sources, settings, { folder, incomplete }, { ...control, elsewhere }).finally(
    () => elsewhere?.close(),
  );
  if (flags.json) printJson({ folder, ...summary });
  else print(`${terminalSummary(summary, screenOf(process.stdout))}\n${whereFilesAre(folder)}\n`);
  // With --json or a redirected summary, standard error is all that a person sees.
  if (flags.json || !process.stdout.isTTY) for (const reason of summary.incomplete) warn(reason);

  await writeCiReports(summary, folder, flags);

  const exported = signal.aborted
    ? writeBack && { done: [], failures: [`Interrupted before the export. To make it: otel-eval export ${folder} URL`] }
    : await writeBack?.exportExperiment(folder, target, { warn, signal, sources });
  for (const line of exported?.done ?? []) say(line);
  for (const line of exported?.failures ?? []) complain(line);
  if (summary.incomplete.length > 0 || exported?.failures.length) return EXIT.incomplete;
  return summary.gates.every(({ passed }) => passed) ? EXIT.done : EXIT.gateFailed;
}

export async function writeCiReports(
  summary: Summary,
  folder: string,
  { junit, markdown }: Scoring['flags'],
): Promise<void> {
  if (junit) await writeOutput(junit, '--junit', junitXml(summary, readResults(folder)));
  if (markdown) await writeOutput(markdown, '--markdown', markdownSummary(summary));
}

function printEstimate({ runs, judge }: Summary, json: boolean | undefined): void {
  if (!judge) return;
  const { name, calls, cacheHits, usage, cost } = judge;
  const lines = [
    `Scoring ${count(runs, 'run')} with ${name} would make ${count(calls, 'call')}` +
      `${cacheHits > 0 ? ` (${thousands(cacheHits)} more are in the cache)` : ''}.`,
    `Estimated: ${thousands(usage.inputTokens)} tokens in, ${thousands(usage.outputTokens)} out` +
      `${cost === undefined ? '' : `, cost ${cost.toFixed(4)}`}.`,
    'No call was made and no file was written.',
  ];
  if (json) printJson({ dryRun: true, runs, judge });
  else print(`${lines.join('\n')}\n`);
}
