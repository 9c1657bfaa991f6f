import { coreJudgedMetrics } from '../judged/core-metrics.js';
import { catalogue } from './catalogue.js';
import type { Definition } from './definition.js';
import { type OptionName, optionsSchema } from './options.js';

/** A metric as `otel-eval metrics --json` and the reference page give it. */
export interface ListedMetric {
  name: string;
  family: string;
  description: string;
  /** The run's own score, that of steps, or either. */
  on: ('run' | 'steps')[];
  needs: readonly string[];
  /** Null where no model is asked. */
  calls: string | null;
  threshold: number | null;
  /** When it is scored without being chosen; null for never. */
  byDefault: string | null;
  options: { name: string; required: boolean; description: string }[];
}

const PLACES: Record<Definition['measures'], ListedMetric['on']> = {
  output: ['run', 'steps'],
  documents: ['run', 'steps'],
  steps: ['steps'],
  run: ['run'],
};

export function listMetrics(): ListedMetric[] {
  return catalogue(coreJudgedMetrics({})).flatMap(({ title, definitions }) =>
    definitions.map(({ name, description, measures, needs, calls, threshold, byDefault, options = {} }) => ({
      name,
      family: title,
      description,
      on: PLACES[measures],
      needs,
      calls: calls ?? null,
      threshold: threshold ?? null,
      byDefault: byDefault ?? null,
      options: Object.entries(options).map(([option, need]) => ({
        name: option,
        required: need === 'required',
        description: optionsSchema.shape[option as OptionName].unwrap().description ?? '',
      })),
    })),
  );
}

export function byFamily(metrics: ListedMetric[]): [family: string, metrics: ListedMetric[]][] {
  const families = new Set(metrics.map(({ family }) => family));
  return [...families].map((title) => [title, metrics.filter(({ family }) => family === title)]);
}
