import { InputError } from '../../errors/input-error.js';
import type { RunResult } from '../../results/run-result.js';
import { mergeBatches } from '../../runs/sessions/merge-batches.js';
import { runsOfSession } from '../../runs/sessions/runs-of-session.js';
import { scoreRun } from '../score/score-run.js';
import { openScorer } from '../score/scorer.js';
import { drive } from './drive.js';
import type { Parameters, RunControl, RunSettings } from './run-settings.js';

/** Asks the chatbot one question and scores the run, against the dataset's case for it if there is one. */
export async function askOnce(
  question: string,
  parameters: Parameters,
  settings: RunSettings,
  control: RunControl,
): Promise<RunResult> {
  const { plan, cases, judge } = await openScorer(settings, { warn: control.warn, signal: control.signal });
  const { batches, incomplete } = await drive([{ turns: [question], parameters }], settings, control);
  const runs = runsOfSession({ sessionId: '', spans: mergeBatches(batches) }, settings.attributes);
  if (!runs[0] || incomplete.length > 0) throw new InputError(incomplete.join(' '));
  return scoreRun(runs[0], cases?.caseOf(runs[0], runs), plan, { judge });
}
