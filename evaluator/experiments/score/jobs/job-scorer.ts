import type { JudgeControl, OpenJudge } from '../../../judges/open-judge.js';
import { CaseShelf } from '../case-shelf.js';
import { type MetricPlan, planMetrics } from '../metric-plan.js';
import type { ScoreSettings } from '../score-settings.js';
import { openJudgeOf, type Scorer } from '../scorer.js';

/** What `scoreJob` works with. */
export interface JobScorer {
  plan: MetricPlan;
  cases: CaseShelf | undefined;
  judge: OpenJudge | undefined;
  settings: Pick<ScoreSettings, 'attributes' | 'sample'>;
  /** Aborts when the user or the judge ends the scoring. */
  stopped: AbortSignal;
}

/** What another thread or machine is sent once, to score jobs as this one would. */
export interface Setup {
  /** Without the dataset. The judge's settings are whole, with any key that they hold. */
  settings: ScoreSettings;
  cases: Uint8Array | undefined;
}

export function jobScorerOf({ plan, cases, judge }: Scorer, settings: ScoreSettings, signal?: AbortSignal): JobScorer {
  return { plan, cases: cases?.shelf, judge, settings, stopped: stopSignal(signal, judge?.stopped) };
}

export function setupOf({ cases }: Scorer, settings: ScoreSettings): Setup {
  return { settings: { ...settings, dataset: undefined }, cases: cases?.shelf.bytes };
}

export async function openJobScorer({ settings, cases }: Setup, control: JudgeControl): Promise<JobScorer> {
  const plan = await planMetrics(settings);
  const judge = await openJudgeOf(settings, control);
  return {
    plan,
    cases: cases && new CaseShelf(cases),
    judge,
    settings,
    stopped: stopSignal(control.signal, judge?.stopped),
  };
}

export function stopSignal(...signals: (AbortSignal | undefined)[]): AbortSignal {
  return AbortSignal.any(signals.filter((signal) => signal !== undefined));
}
