// Written by bench/quality/fit.ts. docs/builtin-judge.md says what each feature is.

export const CORRECTNESS_MODEL = {
  bias: -2.27,
  weights: {
    recall: 4.54,
    precision: 0.59,
    lostNames: -0.4,
    replaced: -0.48,
  },
};

export const FAITHFULNESS_MODEL = {
  bias: -9.17,
  weights: {
    support: 4.93,
    weakest: 5.1,
    wording: 2.15,
    inventedValues: -3.61,
    inventedNames: -1.93,
    personal: -2.54,
  },
};
