import { didYouMean } from '../../errors/nearest-name.js';
import { OTHER_STEPS } from '../../results/step-tally.js';
import type { Figures } from '../../results/summary.js';
import type { MetricPlan } from './metric-plan.js';
import type { ScoreSettings } from './score-settings.js';
import type { Scorer } from './scorer.js';

/** Warnings of what the settings or the dataset call a step, and no run has: most likely a name is misspelt. */
export function unseenNames({ plan, cases }: Scorer, { attributes }: ScoreSettings, figures: Figures): string[] {
  const seen = figures.steps.map(({ name }) => name);
  const named: [name: string | undefined, by: string][] = [
    [attributes?.questionSpan, 'attributes.questionSpan'],
    [attributes?.answerSpan, 'attributes.answerSpan'],
    ...(cases?.stepNames ?? []).map((name): [string, string] => [name, "The dataset's steps"]),
  ];
  const unseen = named.flatMap(([name, by]) =>
    name === undefined || seen.includes(name) || seen.includes(OTHER_STEPS)
      ? []
      : [`${by}: no run has a step called "${name}".${didYouMean(name, seen)}`],
  );
  return [...unappliedMetrics(plan, figures).map((name) => `The metric ${name} applied to no step.`), ...unseen].map(
    (warning) => `${warning} The steps are: ${seen.join(', ')}.`,
  );
}

/** The user's step metrics that no step got a score from. */
function unappliedMetrics(plan: MetricPlan, { steps }: Figures): string[] {
  const applied = new Set(steps.flatMap(({ metrics }) => metrics.map(({ metric }) => metric)));
  // The figures do not give a tool's name, so a name that none has may yet be a tool's, within its step's name.
  const isSeen = (named: string): boolean =>
    steps.some(({ name, kind }) => name === named || (kind === 'tool' && name.includes(named)));
  return plan.stepChecks.flatMap(({ metric: { name }, steps: named = [] }) => {
    const unseen = named.filter((each) => !isSeen(each));
    if (unseen.length > 0) return [`${name}, for ${unseen.map((each) => `"${each}"`).join(' and ')},`];
    return applied.has(name) ? [] : [name];
  });
}
