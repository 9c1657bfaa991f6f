import { expect, test } from 'vitest';
import { modelLabelledSet } from '../../../bench/quality/labelled-rows.js';
import { measure } from '../../support/answers.js';

/** The tuning cases that the judge gets wrong. Each needs a meaning that no list of words holds. */
const KNOWN_ERRORS = {
  correctness: [
    'Carbon dioxide.',
    'Send the product back with the receipt and we refund half the price within 10 days.',
    "Not found: the page doesn't exist on that server.",
    'Your account is deleted and the balance is written off.',
  ],
  faithfulness: [
    'Go to Settings, then API keys, and press Rotate. Your previous key keeps working for one day.',
    'The company provides a laptop and a monthly allowance of $300.',
  ],
};

test.each(['correctness', 'faithfulness'] as const)('%s agrees with the labels of the tuning cases', (metric) => {
  const wrong = modelLabelledSet(metric, 'tuning').rows.filter(
    (row) => Number(measure(metric, row).value >= 0.5) !== row.label,
  );
  expect(wrong.map((row) => row.answer)).toEqual(KNOWN_ERRORS[metric]);
});
