import { InputError } from '../../errors/input-error.js';
import type { JudgeControl, OpenJudge } from '../../judges/open-judge.js';
import { checkMinimums } from '../../results/gates.js';
import { type CaseBook, openCaseBook } from './case-book.js';
import { type MetricPlan, namesOf, planMetrics } from './metric-plan.js';
import type { ScoreControl, ScoreSettings } from './score-settings.js';

/** Each takes about 100 MB, and the main thread cannot feed more. */
const MOST_THREADS = 64;

/** What runs are scored with. */
export interface Scorer {
  plan: MetricPlan;
  cases: CaseBook | undefined;
  judge: OpenJudge | undefined;
}

/** Everything that a wrong setting can break happens here, before any span is read. */
export async function openScorer(settings: ScoreSettings, control: ScoreControl): Promise<Scorer> {
  checkThreads(settings);
  const plan = await planMetrics(settings);
  checkMinimums(settings.min ?? {}, namesOf(plan));
  const cases = await openCaseBook(settings, control);
  return { plan, cases, judge: control.elsewhere?.judge ?? (await openJudgeOf(settings, control)) };
}

export async function openJudgeOf({ judge }: ScoreSettings, control: JudgeControl): Promise<OpenJudge | undefined> {
  return judge && (await import('../../judges/open-judge.js')).openJudge(judge, control);
}

function checkThreads({ threads = 1 }: ScoreSettings): void {
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    throw new InputError(`threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}.`);
  }
}
