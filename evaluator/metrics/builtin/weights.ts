export const CORRECTNESS_MODEL = {
  bias: -2.1,
  weights: { recall: 4, precision: 0.6, lostNames: -0.6, replaced: -1.5 },
};

export const FAITHFULNESS_MODEL = {
  bias: -7.9,
  weights: { support: 4.2, weakest: 3.7, wording: 2.6, inventedValues: -4, inventedNames: -2.2, personal: -1.6 },
};
