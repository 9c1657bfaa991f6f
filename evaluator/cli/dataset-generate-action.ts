import { InputError } from '../errors/input-error.js';
import { type CasesGenerated, type Dropped, generateCases, MOST_TRIES } from '../experiments/datasets/generate.js';
import { QUESTION_TYPES } from '../experiments/datasets/question-types.js';
import { count, thousands } from '../results/wording.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import type { GenerateFlags } from './dataset.js';
import { EXIT } from './exit-status.js';
import { interruptionSignal } from './interruption.js';
import { progressDisplay } from './progress.js';
import { scoringSettings } from './scoring-settings.js';
import { print, printJson, warn } from './terminal.js';

const DROPPED: Record<Dropped, string> = {
  impossible: 'that the passages did not allow',
  unsupported: 'unsupported by the passages',
  unclear: 'unclear without the passages',
  onePassageEnough: 'answered by one passage alone',
  answerable: 'answerable after all',
  duplicate: 'too like another',
  alreadyThere: 'in the file already (another --seed gives others)',
  judgeFailed: 'where the judge failed',
};

export async function generateAction(documents: string, flags: GenerateFlags): Promise<number> {
  const { judge } = scoringSettings(await loadConfiguration(flags.config), flags);
  if (!judge) throw new InputError('A model writes the questions. Name one with --judge PROVIDER:MODEL.');
  if (flags.inputStyle !== undefined && !flags.inputOf?.trim()) {
    throw new InputError(
      '--input-style needs --input-of, with the step that turns such an input into a full question.',
    );
  }
  const show = progressDisplay();
  const { dryRun } = flags;
  const generated = await generateCases(
    documents,
    flags.out,
    { ...flags, judge, types: flags.type ?? [...QUESTION_TYPES] },
    { warn, dryRun, signal: interruptionSignal(), progress: (made) => show('Writing questions', made, flags.count) },
  );
  if (flags.json) printJson(dryRun ? { dryRun, judge: generated.judge } : generated);
  else print(`${(dryRun ? estimateLines(generated) : outcomeLines(generated)).join('\n')}\n`);
  for (const reason of generated.incomplete) warn(reason);
  if (generated.incomplete.length > 0) return EXIT.incomplete;
  const short = generated.types.filter(({ made, wanted }) => made < wanted);
  if (short.length > 0) {
    const amounts = short.map(({ type, made, wanted }) => `${thousands(made)} of ${thousands(wanted)} ${type}`);
    warn(`The documents gave only ${amounts.join(', ')}. Add documents, or try another --seed.`);
  }
  return EXIT.done;
}

const sourceOf = ({ passages, documents }: CasesGenerated): string =>
  `${count(passages, 'passage')} of ${count(documents, 'document')}`;

function spendingOf({ judge: { calls, cacheHits, usage, cost } }: CasesGenerated): string {
  return [
    `${count(calls, 'call')}${cacheHits > 0 ? ` (${thousands(cacheHits)} more from the cache)` : ''}`,
    `${thousands(usage.inputTokens)} tokens in, ${thousands(usage.outputTokens)} out`,
    ...(cost === undefined ? [] : [`cost ${cost.toFixed(4)}`]),
  ].join(', ');
}

function estimateLines(generated: CasesGenerated): string[] {
  return [
    `Writing from ${sourceOf(generated)} with ${generated.judge.name} would take about ${spendingOf(generated)}.`,
    `Replacing the questions that are dropped can make that up to ${MOST_TRIES} times as much.`,
    'No call was made and no file was written.',
  ];
}

function outcomeLines(generated: CasesGenerated): string[] {
  const { added, file, types, dropped, judge } = generated;
  const reasons = Object.entries(DROPPED).flatMap(([why, words]) => {
    const amount = dropped[why as Dropped];
    return amount ? `${thousands(amount)} ${words}` : [];
  });
  return [
    `Added ${count(added, 'model-made case')} to ${file}, from ${sourceOf(generated)}.`,
    `Written: ${types.map(({ type, made }) => `${thousands(made)} ${type}`).join(', ')}.`,
    ...(reasons.length > 0 ? [`Dropped: ${reasons.join(', ')}.`] : []),
    `${judge.name}: ${spendingOf(generated)}.`,
  ];
}
