import type { ZodType } from 'zod';
import type { Judge } from '../../judges/judge.js';
import type { Measurement, Subject } from '../metric.js';
import type { RubricExample, Scale } from './rubric.js';

/** The judge as a user's metric has it, behind the same cache, limits, retries and budget as every other call. */
export interface MetricJudge {
  /** Grades the answer, or the step, as a rubric does. What it resolves with can be returned as it is. */
  grade(
    question: string,
    options?: { scale?: Scale; examples?: RubricExample[]; material?: Record<string, string> },
  ): Promise<Measurement>;
  /** Asks anything, for a reply that fits a zod schema. Text from the trace belongs in `material`. */
  ask<T>(question: { instructions: string; material: Record<string, string>; schema: ZodType<T> }): Promise<T>;
}

/** `judge` is absent for a metric that did not say that it needs one, whose scores are not put down to the judge. */
export function metricJudge(subject: Subject, judge: Judge | undefined, onShortened: () => void): MetricJudge {
  function declared(): Judge {
    if (!judge) throw new Error("To use the judge, add needs: ['judge'] to the metric's definition.");
    return judge;
  }
  const asText = (material: Record<string, unknown> = {}): Record<string, string> =>
    Object.fromEntries(
      Object.entries(material).map(([label, value]) => [
        label,
        typeof value === 'string' ? value : JSON.stringify(value ?? null),
      ]),
    );
  return {
    async grade(question, { scale = 'yes/no', examples, material } = {}) {
      if (scale !== 'yes/no' && scale !== '1-5')
        throw new Error(`The scale must be 'yes/no' or '1-5', not '${scale}'.`);
      const { askRubric } = await import('./ask-rubric.js');
      return askRubric(declared(), { question, scale, examples }, subject, asText(material));
    },
    async ask({ instructions, material, schema }) {
      if (!schema || !('_zod' in schema)) throw new Error('judge.ask needs a schema made with zod 4.');
      return declared().ask({ name: 'custom_reply', instructions, material: asText(material), schema, onShortened });
    },
  };
}
