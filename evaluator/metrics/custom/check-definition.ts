import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import { METRIC_NAME, METRIC_NAME_RULE } from './placement.js';

const NEEDS: unknown[] = ['reference', 'context', 'judge'];

const isListOf = (value: unknown, fits: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every(fits);

/** Each key, with what its value must be. Not zod, which the library loads only for a judge or a configuration file. */
const RULES = new Map<string, [fits: (value: unknown) => boolean, rule: string]>([
  ['name', [(value) => typeof value === 'string' && METRIC_NAME.test(value), METRIC_NAME_RULE]],
  ['measure', [(value) => typeof value === 'function', 'must be a function']],
  ['description', [(value) => typeof value === 'string', 'must be text']],
  [
    'steps',
    [
      (value) => isListOf(value, (name) => typeof name === 'string') && value.length > 0,
      "must list one or more steps' names; leave it out to measure the answer",
    ],
  ],
  [
    'needs',
    [(value) => isListOf(value, (need) => NEEDS.includes(need)), `must be a list of any of ${NEEDS.join(', ')}`],
  ],
  ['timeoutSeconds', [(value) => typeof value === 'number' && value > 0, 'must be a number above 0']],
  ['needsOutput', [(value) => typeof value === 'boolean', 'must be true or false']],
  ['threshold', [(value) => typeof value === 'number' && value >= 0 && value <= 1, 'must be a number from 0 to 1']],
]);

export function checkDefinition(definition: unknown): void {
  if (typeof definition !== 'object' || definition === null) {
    throw new InputError('defineMetric takes one object: defineMetric({ name, measure }).');
  }
  const given = new Map(Object.entries(definition).filter(([, value]) => value !== undefined));
  const metric = typeof given.get('name') === 'string' ? `The metric "${given.get('name')}"` : 'A metric';
  for (const key of new Set([...given.keys(), 'name', 'measure'])) {
    const [fits, rule] = RULES.get(key) ?? [];
    if (!fits) {
      const hint = didYouMean(key, RULES.keys()) || ` The keys are ${[...RULES.keys()].join(', ')}.`;
      throw new InputError(`${metric} has the unknown key "${key}".${hint}`);
    }
    if (!fits(given.get(key))) throw new InputError(`${metric}: "${key}" ${rule}.`);
  }
}
