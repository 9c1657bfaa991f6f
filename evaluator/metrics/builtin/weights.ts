// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.

export const CORRECTNESS_MODEL = {
  bias: -2.28,
  weights: {
    recall: 4.56,
    precision: 0.57,
    lostNames: -0.39,
    replaced: -0.47,
  },
};

export const FAITHFULNESS_MODEL = {
  bias: -9.15,
  weights: {
    support: 4.89,
    weakest: 5.13,
    wording: 2.16,
    inventedValues: -3.61,
    inventedNames: -1.92,
    personal: -2.54,
  },
};
