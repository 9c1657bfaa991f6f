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
  bias: -8.98,
  weights: {
    support: 5.15,
    weakest: 4.72,
    wording: 2.05,
    inventedValues: -3.59,
    inventedNames: -2.06,
    personal: -2.51,
  },
};
