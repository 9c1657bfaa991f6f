import { messageOf } from '../../errors/input-error.js';
import { builtinAnalysis } from '../../results/builtin-analysis.js';
import { applyMinimums } from '../../results/gates.js';
import type { RunResult } from '../../results/run-result.js';
import {
  type Analysis,
  type Figures,
  FORMAT_VERSION,
  type InputSummary,
  type JudgeSummary,
  type Summary,
} from '../../results/summary.js';
import { packageVersion } from '../../results/version.js';
import { count } from '../../results/wording.js';
import { thresholdsOf } from './metric-plan.js';
import type { ScoreSettings } from './score-settings.js';
import type { Scorer } from './scorer.js';

interface Findings {
  experiment: string;
  figures: Figures;
  failures: RunResult[];
  input: InputSummary;
  incomplete: string[];
  stopped: string | undefined;
  dryRun: boolean;
  /** More runs are to come, so the judge is not asked for its analysis. */
  interim?: boolean;
}

export async function summarise(findings: Findings, scorer: Scorer, settings: ScoreSettings): Promise<Summary> {
  const { experiment, figures, input, stopped } = findings;
  const incomplete = [...findings.incomplete, ...(stopped === undefined ? [] : [stopped]), ...errorScores(figures)];
  const analysis = await analyse(findings, scorer, settings).catch((error: unknown) => {
    incomplete.push(`The judge's analysis failed, so the one here is built from the figures: ${messageOf(error)}`);
    return builtinAnalysis(figures);
  });
  const dataset = scorer.cases?.summary() ?? null;
  const metrics = [...scorer.plan.ofAnswer, ...scorer.plan.ofSteps];
  return {
    formatVersion: FORMAT_VERSION,
    version: packageVersion(),
    experiment,
    createdAt: new Date().toISOString(),
    incomplete,
    input,
    // After a stop, a case's run may be among those that were never reached.
    dataset: dataset && stopped !== undefined ? { ...dataset, casesWithoutRun: [] } : dataset,
    judge: await judgeSummary(scorer, settings),
    thresholds: thresholdsOf(scorer.plan),
    descriptions: Object.fromEntries(metrics.map(({ name, description }) => [name, description])),
    gates: applyMinimums(settings.min ?? {}, figures),
    ...figures,
    analysis,
    jaegerUrl: settings.jaegerUrl?.replace(/\/+$/, ''),
  };
}

async function analyse(findings: Findings, { judge }: Scorer, settings: ScoreSettings): Promise<Analysis> {
  const { figures, failures, stopped, dryRun, interim } = findings;
  const hasVerdicts = figures.statuses.pass + figures.statuses.fail > 0;
  const isWanted = !interim && stopped === undefined && !settings.judge?.onlyChosen;
  if (!judge || !isWanted || !(hasVerdicts || dryRun)) return builtinAnalysis(figures);
  const { judgedAnalysis } = await import('../judged-analysis.js');
  return judgedAnalysis(figures, failures, judge, settings);
}

async function judgeSummary({ judge, plan }: Scorer, settings: ScoreSettings): Promise<JudgeSummary | null> {
  if (!judge) return null;
  const { promptHash } = await import('../../metrics/judged/core-metrics.js');
  return { name: judge.name, promptHash: promptHash(settings, plan.prompts), ...judge.spending() };
}

function errorScores({ metrics, steps }: Figures): string[] {
  const failing = [...metrics, ...steps.flatMap((step) => step.metrics)].filter(({ errors }) => errors > 0);
  const [worst] = failing.toSorted((a, b) => b.errors - a.errors);
  if (!worst) return [];
  const errors = failing.reduce((sum, metric) => sum + metric.errors, 0);
  return [`${count(errors, 'score')} could not be had. ${worst.metric}: ${worst.errorReason}`];
}
