import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors/input-error.js';
import { type CasesTaken, casesFromTraces } from '../experiments/datasets/from-traces.js';
import type { ScoreSettings } from '../experiments/score/score-settings.js';
import { count, thousands } from '../results/wording.js';
import { loadConfiguration } from './configuration/load-configuration.js';
import type { Configuration } from './configuration/schema.js';
import type { FromTracesFlags } from './dataset.js';
import { EXIT } from './exit-status.js';
import { interruptionSignal } from './interruption.js';
import { namedSources } from './named-sources.js';
import { progressDisplay } from './progress.js';
import { scoringSettings } from './scoring-settings.js';
import { print, printJson, warn } from './terminal.js';

const LEFT_OUT: Record<keyof CasesTaken['leftOut'], string> = {
  filtered: 'by the filters',
  noQuestion: 'with no question',
  duplicates: 'asked more than once',
  alreadyThere: 'in the file already',
};

export async function fromTracesAction(sources: string[], flags: FromTracesFlags): Promise<number> {
  const configuration = await loadConfiguration(flags.config);
  const show = progressDisplay();
  const taken = await casesFromTraces(
    namedSources(sources, configuration, flags),
    flags.out,
    flags,
    settingsOf(configuration, flags),
    {
      warn,
      signal: interruptionSignal(),
      progress: (now) =>
        now.phase === 'reading' ? show('Reading spans', now.spans) : show('Reading sessions', now.sessions, now.total),
    },
  );
  const { file, runs, added, leftOut, withFailedAnswer, withoutReference, incomplete } = taken;
  const reasons = Object.entries(LEFT_OUT).flatMap(([key, words]) => {
    const amount = leftOut[key as keyof typeof leftOut];
    return amount > 0 ? `${thousands(amount)} ${words}` : [];
  });
  if (flags.json) printJson(taken);
  else
    print(
      `Added ${count(added, 'case')} to ${file}, from ${count(runs, 'run')}.\n${reasons.length > 0 ? `Left out: ${reasons.join(', ')}.\n` : ''}`,
    );
  if (withFailedAnswer > 0) {
    warn(
      `The answer of a failed run is the reference in ${count(withFailedAnswer, 'case')}. Correct those, or use --status pass.`,
    );
  }
  if (withoutReference > 0)
    warn(`There is no reference in ${count(withoutReference, 'case')}, since the run shows no answer.`);
  for (const reason of incomplete) warn(reason);
  return incomplete.length > 0 ? EXIT.incomplete : EXIT.done;
}

function settingsOf(configuration: Configuration, flags: FromTracesFlags): ScoreSettings {
  const { dataset: named, datasetEncoding, attributes, sample, ...scoring } = scoringSettings(configuration, flags);
  // The configured dataset may be the very file that is about to be written.
  const isOut = typeof named === 'string' && resolve(named) === resolve(flags.out);
  const dataset = isOut ? (existsSync(flags.out) ? flags.out : undefined) : named;
  const reading = { dataset, datasetEncoding, attributes, sample };
  if (flags.status || flags.score) return { ...scoring, ...reading, tags: undefined, min: {}, baseline: undefined };
  if (flags.judge !== undefined) throw new InputError('The judge only serves to choose runs. Add --status or --score.');
  return reading;
}
