import { z } from 'zod';
import { choiceSchema, type MetricChoice } from '../../metrics/catalogue/options.js';

/** Only the shape. Names, and which options go with which, are checked when the catalogue is loaded for a scoring. */
export const metricsSchema = z
  .array(z.union([z.string().min(1), choiceSchema]))
  .describe('Metrics to add, each a name that otel-eval metrics lists, or that as name with its options.');

export function withMetricPaths(choice: MetricChoice, located: (path: string) => string): MetricChoice {
  if (typeof choice === 'string') return choice;
  const { schema, against } = choice;
  return {
    ...choice,
    ...(typeof schema === 'string' && { schema: located(schema) }),
    ...(against !== undefined && { against: located(against) }),
  };
}
