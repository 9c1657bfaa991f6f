import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, messageOf } from '../../errors/input-error.js';
import type { Metric } from '../metric.js';
import { defineMetric, isDefinedMetric } from './define-metric.js';

/** The metrics that a TypeScript or JavaScript module exports: by name, by default, or in a list. */
export async function loadMetricModule(path: string): Promise<Metric[]> {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`${path}: there is no such metric module.`);
  const { createJiti } = await import('jiti');
  // With a global install, the module's folder has neither of these to import.
  const { esmResolve } = createJiti(file, { fsCache: false });
  const virtualModules = {
    ...(!esmResolve('otel-eval', { try: true }) && { 'otel-eval': { defineMetric } }),
    ...(!esmResolve('zod', { try: true }) && { zod: await import('zod') }),
  };
  const jiti = createJiti(file, { virtualModules, interopDefault: false, fsCache: false });
  const exported = await jiti.import<object>(file).catch((error: unknown) => {
    const reason = messageOf(error).split('\nRequire stack:')[0]?.replace(/\s+/g, ' ').trim();
    throw new InputError(`${path}: ${reason}`, { cause: error });
  });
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
