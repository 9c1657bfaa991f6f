import type { Metric } from '../../../metrics/metric.js';
import { runTexts } from '../../../reports/run-texts.js';
import type { RunResult } from '../../../results/run-result.js';
import type { Run } from '../../../runs/run.js';
import { unpackSession } from '../../../runs/sessions/packed-session.js';
import { runsOfSession } from '../../../runs/sessions/runs-of-session.js';
import type { MetricPlan } from '../metric-plan.js';
import { scoreRun } from '../score-run.js';
import { holdsError } from '../verdict.js';
import type { Job, JobSession, ScoredJob } from './job.js';
import type { JobScorer } from './job-scorer.js';
import { isSampled } from './sampling.js';

interface ScoredSession {
  scored: [RunResult, Run][];
  matches: ScoredJob['matches'];
}

/** From stored spans to results and report text. It depends on nothing but its arguments, so it can run anywhere. */
export async function scoreJob(job: Job, scorer: JobScorer): Promise<ScoredJob> {
  const runs = job.sessions.map((session) => runsOfSession(unpackSession(session), scorer.settings.attributes));
  const all = await Promise.all(job.sessions.map((session, at) => scoreSession(session, runs[at] ?? [], scorer)));
  // The errors of a session that a stop cut short would say nothing about the app.
  const whole = scorer.stopped.aborted ? all.filter(({ scored }) => !scored.some(([result]) => hasError(result))) : all;
  const scored = whole.flatMap((session) => session.scored);
  const matches = whole.flatMap((session) => session.matches);
  return {
    sessions: whole.length,
    results: scored.map(([result]) => result),
    texts: job.withTexts ? runTexts(scored) : {},
    unsampledRuns: matches.length - scored.length,
    matches,
  };
}

async function scoreSession(
  session: JobSession,
  runs: Run[],
  { plan, cases, judge, settings }: JobScorer,
): Promise<ScoredSession> {
  const found = runs.map((run) => cases?.find(run, runs));
  const matches = runs.map(({ question }, turn) => found[turn]?.place ?? { question });
  if (!isSampled(session.sessionId, settings.sample)) return { scored: [], matches };
  const scoring = runs.map(async (run, turn): Promise<[RunResult, Run]> => {
    const isJudged = session.judgedTurns?.includes(turn) ?? true;
    const around = { judge: isJudged ? judge : undefined, session: runs, otherAnswers: session.otherAnswers?.[turn] };
    return [await scoreRun(run, found[turn]?.case, isJudged ? plan : withoutJudge(plan), around), run];
  });
  return { scored: await Promise.all(scoring), matches };
}

function withoutJudge(plan: MetricPlan): MetricPlan {
  const needsNone = ({ needs }: Metric): boolean => !needs.includes('judge');
  return { ...plan, ofAnswer: plan.ofAnswer.filter(needsNone), ofSteps: plan.ofSteps.filter(needsNone) };
}

export function hasError({ scores, steps }: RunResult): boolean {
  return holdsError(scores) || steps.some((step) => holdsError(step.scores));
}
