import { InputError } from '../../errors/input-error.js';
import type { Metric } from '../metric.js';
import { moduleLoader } from '../module-loader.js';
import { defineMetric, isDefinedMetric } from './define-metric.js';

/** The metrics that a TypeScript or JavaScript module exports: by name, by default, or in a list. */
export async function loadMetricModule(path: string): Promise<Metric[]> {
  const loader = await moduleLoader(path, async () => ({ 'otel-eval': { defineMetric }, zod: await import('zod') }));
  const exported = await loader.load();
  const metrics = [...new Set(metricsIn(exported, 3))];
  if (metrics.length > 0) return metrics;
  throw new InputError(`${path} exports no metric. Write: export default defineMetric({ name, measure })`);
}

/** A list in an object in `default` is as deep as CommonJS puts one. */
function metricsIn(value: unknown, depth: number): Metric[] {
  if (isDefinedMetric(value)) return [value];
  if (typeof value !== 'object' || value === null || depth === 0) return [];
  return Object.values(value).flatMap((inner) => metricsIn(inner, depth - 1));
}
