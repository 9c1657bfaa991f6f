/** A logistic model over features that each run from 0 to 1. */
export interface Model<Feature extends string> {
  bias: number;
  weights: Record<Feature, number>;
}

/** What a comparison found: the features for the model, and any fault that fails the answer whatever they say. */
export interface Finding<Feature extends string> {
  features: Record<Feature, number>;
  /** The share of the statements that are contradicted; 0 where the fault is a missing part. */
  fault?: number;
}

export const PASS_MARK = 0.5;

/** The value of an answer that has nothing in common with what it is compared with, and nothing against it. */
const UNRELATED = 0.02;

/**
 * The model's chance that the answer is good, stretched so that unrelated text is near 0, the best features give 1,
 * and an even chance stays at the pass mark. Answers with a fault fail, and still rank among themselves.
 */
export function modelValue<Feature extends string>(
  model: Model<Feature>,
  { features, fault }: Finding<Feature>,
): number {
  let sum = model.bias;
  let best = model.bias;
  for (const feature in model.weights) {
    sum += model.weights[feature] * features[feature];
    best += Math.max(0, model.weights[feature]);
  }
  const value = stretch(logistic(sum), Math.max(UNRELATED, logistic(model.bias)), logistic(best));
  return fault === undefined ? value : Math.min(value, (0.4 + 0.08 * value) * (1 - 0.7 * fault));
}

function stretch(chance: number, unrelated: number, best: number): number {
  if (chance < unrelated) return (UNRELATED * chance) / unrelated;
  if (chance < PASS_MARK) return UNRELATED + ((PASS_MARK - UNRELATED) * (chance - unrelated)) / (PASS_MARK - unrelated);
  return Math.min(1, PASS_MARK + ((1 - PASS_MARK) * (chance - PASS_MARK)) / (best - PASS_MARK));
}

export function logistic(sum: number): number {
  return 1 / (1 + Math.exp(-sum));
}
