import { InputError } from '../../errors/input-error.js';
import { didYouMean } from '../../errors/nearest-name.js';
import type { RunResult } from '../../results/run-result.js';
import type { Figures } from '../../results/summary.js';

const COMPARISONS: Record<string, (value: number, bound: number) => boolean> = {
  '>=': (value, bound) => value >= bound,
  '<=': (value, bound) => value <= bound,
  '>': (value, bound) => value > bound,
  '<': (value, bound) => value < bound,
  '=': (value, bound) => value === bound,
};

export interface ScoreFilter {
  /** A run with no such score never passes. */
  holds(result: RunResult): boolean;
  /** Throws where the scoring had no such metric. */
  check(figures: Figures): void;
}

/** `METRIC>=0.8`, or `STEP.METRIC<0.5`. Of a step metric, one step that meets the condition is enough. */
export function scoreFilter(text: string): ScoreFilter {
  const [, typed = '', operator = '', bound] = /^([^<>=]+)(>=|<=|>|<|=)\s*(\d+\.?\d*|\.\d+)$/.exec(text) ?? [];
  const [name, compare] = [typed.trim(), COMPARISONS[operator]];
  if (!compare || Number(bound) > 1) {
    throw new InputError(
      `--score ${text}: write a condition on a value from 0 to 1, in quotes, such as 'faithfulness>=0.8'.`,
    );
  }
  return {
    holds: ({ scores, steps }) =>
      [{ name: undefined, scores }, ...steps].some((owner) =>
        owner.scores.some(
          ({ metric, value }) =>
            value !== null && (name === metric || name === `${owner.name}.${metric}`) && compare(value, Number(bound)),
        ),
      ),
    check({ metrics, steps }) {
      const known = new Set([
        ...metrics.map(({ metric }) => metric),
        ...steps.flatMap((step) => step.metrics.flatMap(({ metric }) => [metric, `${step.name}.${metric}`])),
      ]);
      if (!known.has(name))
        throw new InputError(`--score names no metric of this scoring: "${name}".${didYouMean(name, known)}`);
    },
  };
}
