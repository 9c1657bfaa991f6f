import { InputError, messageOf } from '../../errors/input-error.js';
import { isNamed } from '../custom/placement.js';
import type { Metric } from '../metric.js';
import { catalogue } from './catalogue.js';
import { checkChoice } from './check-choice.js';
import type { Surroundings } from './definition.js';
import { onStep } from './on-step.js';
import type { MetricChoice } from './options.js';
import type { Placed } from './placed.js';
import { isSearch } from './retrieval/ranked-documents.js';

/** Makes the metric, or the two, that a choice stands for. `judged` are the judge's own, whose calls it shares. */
export function metricChooser(
  judged: Metric[],
  surroundings: Surroundings,
): (choice: MetricChoice, place: string) => Promise<Placed[]> {
  const definitions = catalogue(judged).flatMap((family) => family.definitions);

  async function choose(given: MetricChoice): Promise<Placed[]> {
    const [definition, choice] = checkChoice(given, definitions);
    const { description, needs, calls, measures, concern } = definition;
    const { variant, prompts, ...built } = await definition.build(choice, surroundings);
    const { steps, threshold = definition.threshold } = choice;
    const meaning = variant === undefined ? definition.name : `${definition.name}@${variant}`;
    const metric = { ...built, name: choice.as ?? meaning, description, needs, calls, threshold, concern };
    const chosen = { meaning, prompts, decides: true, hasOwnThreshold: choice.threshold !== undefined };
    const ofSteps = (applies: NonNullable<Metric['appliesTo']>): Metric => ({
      ...metric,
      target: 'step',
      appliesTo: (subject) => applies(subject) && (built.appliesTo?.(subject) ?? true),
      measure: measures === 'output' ? onStep(built.measure, needs) : built.measure,
    });

    if (steps) return [{ ...chosen, steps, metric: ofSteps(({ step }) => isNamed(step, steps)) }];
    if (measures === 'steps') return [{ ...chosen, metric: ofSteps(() => true) }];
    const ofAnswer: Placed = { ...chosen, metric: { ...metric, target: 'answer' } };
    if (measures !== 'documents') return [ofAnswer];
    // A first search casts wide on purpose, so only what reached the answer decides.
    return [ofAnswer, { ...chosen, decides: false, metric: ofSteps(({ step }) => isSearch(step)) }];
  }

  return (choice, place) =>
    choose(choice).catch((error: unknown) => {
      throw new InputError(`${place}: ${messageOf(error)}`, { cause: error });
    });
}
