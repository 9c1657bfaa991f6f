import { z } from 'zod';
import { type Judge, SHORTENED_NOTE } from '../judges/judge.js';
import { shortenText } from '../judges/prompts/shorten.js';
import { listOf } from '../metrics/judged/grade.js';
import { instructionsFor, type JudgingSettings } from '../metrics/judged/judging-settings.js';
import type { RunResult } from '../results/run-result.js';
import type { Analysis, Figures, MetricSummary } from '../results/summary.js';

const MOST_FAILURES = 12;
const MOST_ROWS = 30;
const TOKENS_PER_TEXT = 150;

const schema = z.object({
  summary: z.string().trim().min(1),
  findings: listOf(z.string()),
  steps: listOf(z.object({ step: z.string(), text: z.string() })),
  recommendations: listOf(z.string()),
});

/** It is shown no date, path or count of calls, so that a second scoring of the same input finds it in the cache. */
export async function judgedAnalysis(
  figures: Figures,
  failures: RunResult[],
  judge: Judge,
  settings: JudgingSettings,
): Promise<Analysis> {
  const sample = failures.toSorted((a, b) => (a.runId < b.runId ? -1 : 1)).slice(0, MOST_FAILURES);
  let shortened = false;
  const reply = await judge.ask({
    name: 'experiment_analysis',
    instructions: instructionsFor(settings, 'analysis', []),
    material: {
      figures: JSON.stringify(figuresShown(figures), rounded),
      ...Object.fromEntries(
        sample.map((result, index) => [`failure_${index + 1}`, JSON.stringify(failureShown(result), rounded)]),
      ),
    },
    schema,
    onShortened: () => {
      shortened = true;
    },
  });
  const names = new Set(figures.steps.map(({ name }) => name));
  return {
    author: judge.name,
    ...reply,
    summary: shortened ? `${reply.summary} ${SHORTENED_NOTE}` : reply.summary,
    // A step that the judge made up is not reported on.
    steps: reply.steps.filter(({ step }) => names.has(step)),
  };
}

/** The last digits of a mean depend on the order in which it was summed. */
function rounded(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return shortenText(value, TOKENS_PER_TEXT);
  return typeof value === 'number' ? Number(value.toFixed(3)) : value;
}

function metricsShown(metrics: MetricSummary[]): object[] {
  return metrics.map(({ metric, mean, scored, failed, skipped, errors }) => ({
    metric,
    mean,
    scored,
    failed,
    skipped,
    errors,
  }));
}

function figuresShown(figures: Figures): object {
  const { runs, statuses, passRate, passRateInterval, metrics, latency, steps, causes, notes, breakdowns } = figures;
  const blamed = new Set(steps.toSorted((a, b) => b.failuresCaused - a.failuresCaused).slice(0, MOST_ROWS));
  return {
    runs,
    statuses,
    passRate,
    passRateInterval,
    metrics: metricsShown(metrics),
    latency,
    steps: steps
      .filter((step) => blamed.has(step))
      .map(({ name, kind, count, errors, failuresCaused, meanSelfMs, metrics: own }) => ({
        name,
        kind,
        count,
        errors,
        failuresCaused,
        meanSelfMs,
        metrics: metricsShown(own),
      })),
    rootCauses: causes.slice(0, MOST_ROWS).map(({ step, fault, runs: count }) => ({ step, fault, runs: count })),
    notes: notes.slice(0, MOST_ROWS),
    passRates: breakdowns
      .filter(({ by }) => by !== 'parameter-by-tag')
      .flatMap(({ key, groups }) =>
        groups.map((group) => ({ group: `${key}=${group.value}`, runs: group.runs, passRate: group.passRate })),
      )
      .slice(0, MOST_ROWS),
  };
}

function failureShown({ question, answer, references, scores, rootCause }: RunResult): object {
  return {
    question,
    answer,
    reference: references[0],
    failed: scores
      .filter(({ passed }) => passed === false)
      .map(({ metric, value, explanation }) => ({ metric, value, explanation })),
    rootCause: rootCause && { step: rootCause.step, explanation: rootCause.explanation },
  };
}
