import { logistic, type Model } from '../../evaluator/metrics/builtin/model.js';

export interface Sample {
  features: Record<string, number>;
  label: number;
  weight: number;
}

/** Whether each feature may only raise the score (1) or only lower it (-1). */
export type Directions = Record<string, 1 | -1>;

const MOST_STEPS = 50;

/** Weighted logistic regression with a ridge penalty. A feature that comes out against its direction is dropped. */
export function fitLogistic(samples: Sample[], directions: Directions): Model<string> {
  let features = Object.keys(directions);
  for (;;) {
    const [bias = 0, ...fitted] = newton(samples, features);
    const kept = features.filter((feature, index) => (fitted[index] ?? 0) * (directions[feature] ?? 0) >= 0);
    if (kept.length === features.length) {
      const weights = Object.keys(directions).map((feature) => [
        feature,
        round(fitted[features.indexOf(feature)] ?? 0),
      ]);
      return { bias: round(bias), weights: Object.fromEntries(weights) };
    }
    features = kept;
  }
}

const round = (value: number): number => Math.round(value * 100) / 100;
const dot = (a: number[], b: number[]): number => a.reduce((sum, value, index) => sum + value * (b[index] ?? 0), 0);

/** The bias, then a weight for each feature. */
function newton(samples: Sample[], features: string[]): number[] {
  const inputs = samples.map((sample) => [1, ...features.map((feature) => sample.features[feature] ?? 0)]);
  let weights = [0, ...features.map(() => 0)];
  for (let step = 0; step < MOST_STEPS; step++) {
    // Each row is one of the Hessian with the gradient after it, starting from the penalty, which spares the bias.
    const system = weights.map((weight, row) => [
      ...weights.map((_, column) => Number(row > 0 && row === column)),
      row > 0 ? weight : 0,
    ]);
    samples.forEach(({ label, weight }, index) => {
      const input = inputs[index] as number[];
      const chance = logistic(dot(weights, input));
      system.forEach((equation, row) => {
        const scale = weight * (input[row] as number);
        for (let column = 0; column <= input.length; column++) {
          const term = column < input.length ? chance * (1 - chance) * (input[column] as number) : chance - label;
          equation[column] = (equation[column] as number) + scale * term;
        }
      });
    });
    const change = solve(system);
    weights = weights.map((weight, index) => weight - (change[index] ?? 0));
    if (dot(change, change) < 1e-8) break;
  }
  return weights;
}

/** Gauss-Jordan elimination. The matrix is positive definite, so no pivot is zero. */
function solve(system: number[][]): number[] {
  let rows = system;
  for (let pivot = 0; pivot < rows.length; pivot++) {
    const leading = rows[pivot] as number[];
    const unit = leading.map((value) => value / (leading[pivot] as number));
    rows = rows.map((row, index) =>
      index === pivot ? unit : row.map((value, column) => value - (row[pivot] as number) * (unit[column] as number)),
    );
  }
  return rows.map((row) => row.at(-1) as number);
}
