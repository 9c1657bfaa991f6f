// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.

export const CORRECTNESS_MODEL = {
  bias: -2.28,
  weights: {
    recall: 4.62,
    precision: 0.54,
    lostNames: -0.52,
    replaced: -0.7,
  },
};

export const FAITHFULNESS_MODEL = {
  bias: -9.04,
  weights: {
    support: 5.12,
    weakest: 4.82,
    wording: 2.07,
    inventedValues: -3.59,
    inventedNames: -2.08,
    personal: -2.52,
  },
};
