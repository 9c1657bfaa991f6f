// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.

export const CORRECTNESS_MODEL = {
  bias: -2.26,
  weights: {
    recall: 4.48,
    precision: 0.72,
    lostNames: -0.4,
    replaced: -0.42,
  },
};

export const FAITHFULNESS_MODEL = {
  bias: -9.57,
  weights: {
    support: 4.57,
    weakest: 5.14,
    wording: 2.51,
    inventedValues: -3.52,
    inventedNames: -1.88,
    personal: -2.04,
  },
};
