// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.

export const CORRECTNESS_MODEL = {
  bias: -2.23,
  weights: {
    recall: 4.51,
    precision: 0.58,
    lostNames: -0.43,
    replaced: -0.49,
  },
};

export const FAITHFULNESS_MODEL = {
  bias: -9.08,
  weights: {
    support: 4.98,
    weakest: 5.02,
    wording: 2.06,
    inventedValues: -3.56,
    inventedNames: -1.89,
    personal: -2.54,
  },
};
