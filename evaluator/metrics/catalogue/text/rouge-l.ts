import type { Outcome } from '../../metric.js';
import { commonSubsequence } from '../common-subsequence.js';
import type { Definition } from '../definition.js';
import { bestOf, textsToCompare } from '../inputs.js';

const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}';
/** On ASCII these are the words of `rouge-score`, which drops every other letter. */
const WORD = new RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}]){1,1000}`, 'gu');
/** Ten thousand words against ten thousand. */
const MOST_PAIRS = 1e8;

const wordsOf = (text: string): string[] => text.normalize().toLowerCase().match(WORD) ?? [];

function measureRougeL(output: string, reference: string): Outcome {
  const [given, expected] = [wordsOf(output), wordsOf(reference)];
  if (given.length * expected.length > MOST_PAIRS) return { skipped: 'The two texts are too long to align.' };
  const shared = commonSubsequence(given, expected);
  return {
    value: shared === 0 ? 0 : (2 * shared) / (given.length + expected.length),
    explanation: `Shares ${shared} of its ${given.length} words, in order, with the reference's ${expected.length}.`,
  };
}

export const rougeL: Definition = {
  name: 'rouge_l',
  description: 'The F1 of the longest sequence of words that the answer and the reference share, without stemming.',
  measures: 'output',
  concern: 'content',
  needs: ['reference'],
  build: () => ({
    measure(subject) {
      const texts = textsToCompare(subject);
      return 'skipped' in texts ? texts : bestOf(texts.references.map((each) => measureRougeL(texts.output, each)));
    },
  }),
};
