// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.

export const CORRECTNESS_MODEL = {
  bias: -2.28,
  weights: {
    recall: 4.62,
    precision: 0.54,
    lostNames: -0.51,
    replaced: -0.68,
  },
};

export const FAITHFULNESS_MODEL = {
  bias: -9.39,
  weights: {
    support: 4.89,
    weakest: 5.4,
    wording: 2.05,
    inventedValues: -3.51,
    inventedNames: -1.79,
    personal: -2.5,
  },
};
