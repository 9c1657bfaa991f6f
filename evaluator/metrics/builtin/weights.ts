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
  bias: -9.4,
  weights: {
    support: 4.82,
    weakest: 5.5,
    wording: 2.04,
    inventedValues: -3.5,
    inventedNames: -1.78,
    personal: -2.5,
  },
};
